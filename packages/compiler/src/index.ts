export type { CompiledProject } from './cache/program-entry.ts';
export { checkArkTs } from './check-arkts.ts';
export { type CompileOptions, compileProject } from './compile.ts';
export { describeSource, loadCountables } from './describe.ts';
export type { Countables, Stretch } from './lowering/countables.ts';
export type { ClassFacts, PageReference, SourceFacts } from './lowering/pass.ts';
