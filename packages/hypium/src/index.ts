export type { TestOptions } from './options.ts';
export { TestRun } from './run/test-run.ts';
