export { fillsLazily } from './analysis/lazy-fill.ts';
export { BusinessError, parameterError } from './api/business-error.ts';
export type { Answer } from './api/old-answers.ts';
export { answerLater, deferAnswer } from './api/old-answers.ts';
export { platformBasics } from './basics.ts';
export type * from './contract.ts';
export {
  componentNames,
  declaresMember,
  enumOf,
  functionsOf,
  globalKind,
  isContainer,
  isPlatformSpecifier,
  moduleNames,
  moduleOfExport,
} from './facts/queries.ts';
export { createPlatform } from './platform.ts';
export { explainCrash, suspectInCrashes } from './stand-ins/advice.ts';
export { described, descriptive } from './stand-ins/descriptive.ts';
export { isStandIn, standInApi } from './stand-ins/marks.ts';
