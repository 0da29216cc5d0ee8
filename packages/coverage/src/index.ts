export { CoverageRun } from './coverage-run.ts';
export type { CoverageReport, Tally } from './model.ts';
