export { textOf } from './globals/console.ts';
export { CoverageProbe, type ScriptCoverage } from './host/coverage-probe.ts';
export { finishesWithin } from './host/watchdog.ts';
export {
  definitionOf,
  type ModuleExports,
  type Program,
  type ProgramFactory,
  type ProgramHost,
} from './program/program.ts';
export { type ErrorReport, reportError } from './program/stack.ts';
export { type Deferred, Realm, type RealmOptions, type RealmPlatform } from './realm/realm.ts';
export * from './scheduler/choices.ts';
export * from './scheduler/event-loop.ts';
export { Fifo } from './scheduler/fifo.ts';
export { defaultLimits, type Limits } from './scheduler/limits.ts';
export { type OrderingGroup, TIMINGS } from './scheduler/ordering-group.ts';
export { postRacing } from './scheduler/racing.ts';
export { type JoinPlace, Scheduler } from './scheduler/scheduler.ts';
export { AppLog, type AppLogOptions } from './tracing/app-log.ts';
export type { HostLogger } from './tracing/host-logger.ts';
export type * from './tracing/instruments.ts';
export { Trace, type TraceListener } from './tracing/trace.ts';
export { admitTestRealm, isHostInstance, isHostPrototype } from './values/host-values.ts';
export { lazyFor } from './values/lazy-for.ts';
export * from './values/objects.ts';
export { PlatformObject } from './values/platform-object.ts';
export { seededRandom } from './values/random.ts';
export { toHost } from './values/to-host.ts';
