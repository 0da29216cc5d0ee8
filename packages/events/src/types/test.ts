import type { SourceLocation } from '../diagnostics/diagnostic.ts';
import type { EventBase } from './base.ts';

/** The fields that name a Hypium case. */
interface CaseEvent extends EventBase {
  /** The name given to `it`. It need not be unique. */
  readonly name: string;
  /** The names given to the `describe` calls around it, joined by dots. */
  readonly suite: string;
  /** The module that holds the case. */
  readonly module: string;
  /** `device` for the tests of src/ohosTest, `local` for those of src/test. */
  readonly kind: 'device' | 'local';
  /** Its place among the module's `total` selected cases, from 1. */
  readonly position: number;
  /** How many cases of the module were selected. */
  readonly total: number;
}

/** A Hypium case is about to run, its `beforeEach` hooks first. */
export interface TestStartEvent extends CaseEvent {
  /** The type of the event. */
  readonly type: 'testStart';
}

/** The result of a Hypium case. The place is that of the failure. */
export interface TestResultEvent extends CaseEvent, Partial<SourceLocation> {
  /** The type of the event. */
  readonly type: 'test';
  /** How the case ended. */
  readonly status: 'passed' | 'failed' | 'skipped';
  /** How long the case took, in virtual milliseconds. */
  readonly duration: number;
  /** How many assertions were executed while it ran. */
  readonly assertions: number;
  /** The unsimulated APIs that any process used while it ran. */
  readonly standIns: readonly string[];
  /** Why it failed or was skipped. */
  readonly message?: string;
}

/** The events of a Hypium run. */
export type TestEvent = TestStartEvent | TestResultEvent;
