import type { MessagePort } from 'node:worker_threads';
import type { AnyDiagnostic, EventDraft, EventOrigin, LogLevel, SourceLocation } from '@stagesim/events';
import type { Program, ScriptCoverage } from '@stagesim/kernel';
import type { HeapUpdate } from '../heap/shared-heap.ts';
import type { SlotPath } from '../singletons/module-state.ts';
import type { FilledSlots } from '../singletons/singleton-watch.ts';
import type { Wire } from '../values/wire.ts';

/**
 * A pool thread and the main thread talk in turns. The main thread sends a `Turn`. The worker then
 * sends effects, in order, up to `idle`, and blocks after each `call` and `sleep` until its `Reply`.
 */
export interface SessionSetup {
  readonly port: MessagePort;
  /** Set to 1 when a reply is on the port. */
  readonly signal: Int32Array;
  readonly origin: EventOrigin;
  readonly program: Program;
  readonly apiLevel: number;
  readonly deviceApiLevel: number | undefined;
  readonly epoch: number;
  readonly randomSeed: number;
  readonly logLevel: LogLevel;
  readonly strict: boolean;
  readonly measuresTime: boolean;
  readonly measuresCoverage: boolean;
  /** The thread belongs to one `ThreadWorker`, and not to the pool. */
  readonly isDedicated: boolean;
  /** The platform modules that the main thread implements. */
  readonly modules: readonly string[];
  /** By specifier, the names that each of the user's replacements supplies. */
  readonly replacements: Readonly<Record<string, readonly string[]>>;
}

export interface Settlement {
  readonly is: 'settle';
  readonly id: number;
  readonly isFulfilled: boolean;
  readonly value: Wire;
}

export interface CallbackCall {
  readonly is: 'callback';
  readonly id: number;
  readonly args: Wire;
}

/** A task for the worker's event loop. */
export type Delivery =
  | { readonly is: 'job'; readonly id: number; readonly call: Wire }
  | { readonly is: 'timer'; readonly id: number }
  | CallbackCall
  | Settlement;

export interface Update {
  readonly now: number;
  readonly language: string;
  readonly heap: HeapUpdate;
}

export interface Turn extends Update {
  readonly is: 'turn';
  readonly deliveries: readonly Delivery[];
  /** Absent if it has not changed since the last turn. */
  readonly filledElsewhere: FilledSlots | undefined;
}

export interface Answer {
  readonly threw: boolean;
  readonly value: Wire;
  /** Callbacks that the main thread invoked during the call. */
  readonly callbacks: readonly CallbackCall[];
  /** For each buffer among the arguments, its new content if the call changed it. */
  readonly buffers: readonly (Uint8Array | undefined)[];
}

export interface Reply extends Update {
  readonly is: 'reply';
  /** Absent after `sleep`. */
  readonly answer: Answer | undefined;
}

export type ToWorker = Turn | Reply;

export interface Call {
  readonly is: 'call';
  readonly service: string;
  readonly args: Wire;
  /** The app line that caused it. */
  readonly at: SourceLocation | undefined;
}

export interface JobReport {
  readonly is: 'job';
  readonly id: number;
  readonly state: 'started' | 'data' | 'succeeded' | 'failed';
  readonly value: Wire;
}

export type Effect =
  | { readonly is: 'event'; readonly event: EventDraft }
  | { readonly is: 'standIn'; readonly api: string; readonly at: SourceLocation | undefined }
  | { readonly is: 'filled'; readonly paths: readonly SlotPath[] }
  | { readonly is: 'setTimer'; readonly id: number; readonly delayMs: number }
  | { readonly is: 'clearTimer'; readonly id: number }
  | { readonly is: 'strictViolation'; readonly diagnostics: readonly AnyDiagnostic[] }
  | { readonly is: 'sleep'; readonly until: number }
  | { readonly is: 'idle' }
  | Call
  | JobReport
  | Settlement;

/** Since the effect before. None of it may reach the trace. */
export interface Measures {
  readonly jobId: number | undefined;
  readonly hostMs: number;
  /** At the end of a turn. */
  readonly coverage: readonly ScriptCoverage[] | undefined;
}

export interface FromWorker {
  readonly effect: Effect;
  /** Absent unless something is being measured. */
  readonly measures: Measures | undefined;
  /** The worker's writes to Sendable objects, with each effect that lets another thread act on them. */
  readonly heap: HeapUpdate | undefined;
}
