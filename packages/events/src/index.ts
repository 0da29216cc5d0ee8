export type { DiagnosticCode } from './catalogue.ts';
export * from './diagnostic.ts';
export type * from './types/index.ts';
