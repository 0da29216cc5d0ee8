export type { SourceFacts } from './lowering/pass.ts';
