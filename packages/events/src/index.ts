export * from './diagnostic.ts';
export type * from './types/index.ts';
