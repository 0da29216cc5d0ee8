export type * from './instruments.ts';
export { lazyFor } from './lazy-for.ts';
export { defaultLimits, type Limits } from './limits.ts';
export { AppLog, type AppLogOptions } from './logging/app-log.ts';
export { textOf } from './logging/console.ts';
export type { HostLogger } from './logging/host-logger.ts';
export { seededRandom } from './random.ts';
export { CoverageProbe, type ScriptCoverage } from './realm/coverage-probe.ts';
export { admitTestRealm, isHostInstance, isHostPrototype } from './realm/host-values.ts';
export { PlatformObject } from './realm/platform-object.ts';
export {
  definitionOf,
  type ModuleExports,
  type Program,
  type ProgramFactory,
  type ProgramHost,
} from './realm/program.ts';
export { type Deferred, Realm, type RealmOptions, type RealmPlatform } from './realm/realm.ts';
export { type ErrorReport, reportError } from './realm/stack.ts';
export { toHost } from './realm/to-host.ts';
export * from './scheduler/choices.ts';
export * from './scheduler/event-loop.ts';
export { Fifo } from './scheduler/fifo.ts';
export { type OrderingGroup, TIMINGS } from './scheduler/ordering-group.ts';
export { postRacing } from './scheduler/racing.ts';
export { type JoinPlace, Scheduler } from './scheduler/scheduler.ts';
export { finishesWithin } from './scheduler/watchdog.ts';
export { Trace, type TraceListener } from './trace.ts';
export * from './values.ts';
