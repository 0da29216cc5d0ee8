export { DEFAULT_RUNS, type SearchResult, searchSchedules } from './explorer.ts';
export { describeCoverage, findingAsDiagnostic } from './wording.ts';
