import type { SourceLocation } from '../diagnostics/diagnostic.ts';
import type { EventBase } from './base.ts';

interface CaseEvent extends EventBase {
  /** The name given to `it`. It need not be unique. */
  readonly name: string;
  /** The names given to the `describe` calls around it, joined by dots. */
  readonly suite: string;
  readonly module: string;
  /** `device` for the tests of src/ohosTest, `local` for those of src/test. */
  readonly kind: 'device' | 'local';
  /** Its place among the module's `total` selected cases, from 1. */
  readonly position: number;
  readonly total: number;
}

/** A Hypium case is about to run, its `beforeEach` hooks first. */
export interface TestStartEvent extends CaseEvent {
  readonly type: 'testStart';
}

/** The result of a Hypium case. The place is that of the failure. */
export interface TestResultEvent extends CaseEvent, Partial<SourceLocation> {
  readonly type: 'test';
  readonly status: 'passed' | 'failed' | 'skipped';
  /** Virtual milliseconds. */
  readonly duration: number;
  /** How many assertions were executed while it ran. */
  readonly assertions: number;
  /** The unsimulated APIs that any process used while it ran. */
  readonly standIns: readonly string[];
  /** Why it failed or was skipped. */
  readonly message?: string;
}

export type TestEvent = TestStartEvent | TestResultEvent;
