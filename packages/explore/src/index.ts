export { DEFAULT_RUNS, type SearchResult, searchSchedules } from './explorer.ts';
export { describeSchedulesTried, findingAsDiagnostic } from './wording.ts';
