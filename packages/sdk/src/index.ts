export { fillsLazily } from './analysis/lazy-fill.ts';
export * from './api/arguments.ts';
export * from './api/async-result.ts';
export { ArgumentError, BusinessError, parameterError } from './api/business-error.ts';
export * from './api/define-api.ts';
export { Listeners } from './api/listeners.ts';
export * from './api/methods.ts';
export type { Answer } from './api/old-answers.ts';
export { answerLater, deferAnswer } from './api/old-answers.ts';
export type { Ordering } from './api/ordering.ts';
export { platformBasics } from './basics.ts';
export type * from './contract/platform.ts';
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
} from './metadata/queries.ts';
export { createPlatform } from './platform.ts';
export { explainCrash, suspectInCrashes } from './stand-ins/advice.ts';
export { described, descriptive } from './stand-ins/descriptive.ts';
export { isStandIn, standInApi } from './stand-ins/marks.ts';
