export type { CompiledProject } from './cache/program-entry.ts';
export { type CompileOptions, compileProject } from './compile.ts';
export { describeSource } from './describe.ts';
export type { ClassFacts, PageReference, SourceFacts } from './lowering/pass.ts';
