export { checkArkTs } from './analysis/check-arkts.ts';
export type { Countables, TextRange } from './analysis/countables.ts';
export { describeSource, loadCountables } from './analysis/describe.ts';
export type { CompiledProject } from './cache/program-entry.ts';
export { type CompileOptions, compileProject } from './compile.ts';
export type { ClassSummary, PageReference, SourceSummary } from './passes/pass.ts';
