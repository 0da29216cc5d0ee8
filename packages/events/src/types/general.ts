import type { AnyDiagnostic, SourceLocation } from '../diagnostics/diagnostic.ts';
import type { EventBase } from './base.ts';

export type LogLevel = 'debug' | 'info' | 'warn' | 'error' | 'fatal';

export interface LogEvent extends EventBase {
  readonly type: 'log';
  readonly level: LogLevel;
  /** The formatted text, without prefix. */
  readonly message: string;
  /** Set by hilog, absent for console. */
  readonly tag?: string;
  readonly domain?: number;
}

export interface DiagnosticEvent extends EventBase, AnyDiagnostic {
  readonly type: 'diagnostic';
}

/** The first use, in a thread, of an API that has only a stand-in. */
export interface UnsimulatedEvent extends EventBase, Partial<SourceLocation> {
  readonly type: 'unsimulated';
  readonly api: string;
}

/** A process ended by an uncaught exception or a freeze. */
export interface CrashEvent extends EventBase, Partial<SourceLocation> {
  readonly type: 'crash';
  readonly name: string;
  readonly message: string;
  /** The app's own frames, in the original source. */
  readonly stack: string;
}

/** Something the user or the test did, in the step language. */
export interface StepEvent extends EventBase {
  readonly type: 'step';
  readonly step: string;
}

/** What a step such as `aa dump` or `screen` printed. */
export interface OutputEvent extends EventBase {
  readonly type: 'output';
  readonly text: string;
}

export type GeneralEvent =
  LogEvent | DiagnosticEvent | UnsimulatedEvent | CrashEvent | StepEvent | OutputEvent;
