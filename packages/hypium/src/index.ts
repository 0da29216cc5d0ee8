export { TestRun } from './run/test-run.ts';
export type { TestOptions } from './setup/options.ts';
