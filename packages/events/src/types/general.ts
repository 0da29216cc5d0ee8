import type { AnyDiagnostic, SourceLocation } from '../diagnostics/diagnostic.ts';
import type { EventBase } from './base.ts';

/** The levels of hilog, lowest first. */
export type LogLevel = 'debug' | 'info' | 'warn' | 'error' | 'fatal';

/** The app wrote a line with `console` or `hilog`. */
export interface LogEvent extends EventBase {
  /** The type of the event. */
  readonly type: 'log';
  /** The level of the line. */
  readonly level: LogLevel;
  /** The formatted text, without prefix. */
  readonly message: string;
  /** The tag given to `hilog`. Absent for `console`. */
  readonly tag?: string;
  /** The domain given to `hilog`. Absent for `console`. */
  readonly domain?: number;
}

/** A diagnostic was reported. */
export interface DiagnosticEvent extends EventBase, AnyDiagnostic {
  /** The type of the event. */
  readonly type: 'diagnostic';
}

/** The first use, in a thread, of an API that has only a stand-in. */
export interface UnsimulatedEvent extends EventBase, Partial<SourceLocation> {
  /** The type of the event. */
  readonly type: 'unsimulated';
  /** The name of the API. */
  readonly api: string;
}

/** A process ended by an uncaught exception or a freeze. */
export interface CrashEvent extends EventBase, Partial<SourceLocation> {
  /** The type of the event. */
  readonly type: 'crash';
  /** The name of the error, such as `TypeError`. */
  readonly name: string;
  /** The message of the error. */
  readonly message: string;
  /** The app's own frames, in the original source. */
  readonly stack: string;
}

/** Something the user or the test did, in the step language. */
export interface StepEvent extends EventBase {
  /** The type of the event. */
  readonly type: 'step';
  /** The step that would repeat the action, such as `click Save`. */
  readonly step: string;
}

/** What a step such as `aa dump` or `screen` printed. */
export interface OutputEvent extends EventBase {
  /** The type of the event. */
  readonly type: 'output';
  /** The printed text. It may have several lines. */
  readonly text: string;
}

/** The events that belong to no single part of the platform. */
export type GeneralEvent =
  LogEvent | DiagnosticEvent | UnsimulatedEvent | CrashEvent | StepEvent | OutputEvent;
