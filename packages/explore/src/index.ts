export type { SearchResult } from './explorer.ts';
export { DEFAULT_RUNS, searchSchedules } from './explorer.ts';
export { describeCoverage, findingAsDiagnostic } from './wording.ts';
