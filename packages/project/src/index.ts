export { isOutsideRoot, isWithin, leavesProject } from './files/boundary.ts';
export { cannotWrite, checkWritable, writeOutput } from './files/output.ts';
export { stampOf } from './files/stamp.ts';
export { readText } from './files/text.ts';
export { findPath, foldName, joinPath } from './files/tree.ts';
export { loadProject } from './load.ts';
export { HOME_ENTITY, isHomeSkill } from './manifests/components.ts';
export { readSigningProfile, type SigningProfile } from './manifests/signing.ts';
export { type HapReference, hapNameOf, readTestPlan, type TestPlan } from './manifests/test-plan.ts';
export { isHap, isLibrary } from './model/module-types.ts';
export type * from './model/project.ts';
export type {
  Resource,
  ResourceIndex,
  ResourceType,
  ResourceValue,
  ResourceVariant,
} from './model/resources.ts';
export { type JsonNode, manifestNodeOf } from './reader/json-node.ts';
export { rebaseModule } from './rebase-module.ts';
export { resourcesOf } from './resources/resources-of.ts';
