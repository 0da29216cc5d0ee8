export { adoptModule } from './adopt.ts';
export { isOutsideRoot, isWithin, leavesProject } from './files/boundary.ts';
export { cannotWrite, checkWritable, writeOutput } from './files/output.ts';
export { stampOf } from './files/stamp.ts';
export { readText } from './files/text.ts';
export { findPath, joinPath } from './files/tree.ts';
export { type JsonNode, manifestNodeOf } from './json/node.ts';
export { loadProject } from './load.ts';
export type * from './model.ts';
export type {
  Resource,
  ResourceIndex,
  ResourceType,
  ResourceValue,
  ResourceVariant,
} from './resources/model.ts';
export { resourcesOf } from './resources/resources-of.ts';
export { readSigningProfile, type SigningProfile } from './signing.ts';
export { type HapReference, hapNameOf, readTestPlan, type TestPlan } from './test-plan.ts';
