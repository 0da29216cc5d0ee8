import type { LogLevel } from '@stagesim/events';
import type { Intrinsics } from '../context/context.ts';
import type { EventLoop } from '../scheduler/event-loop.ts';

/** What the globals need of the `Realm` that they belong to. */
export interface GlobalsOwner {
  readonly loop: EventLoop;
  readonly intrinsics: Intrinsics;
  epochNow(): number;
  adopt<Value>(value: Value): Value;
  call(target: unknown, self: unknown, ...args: unknown[]): unknown;
  log(level: LogLevel, message: string): void;
}
