import type { EventBase } from './base.ts';

/**
 * A callback is about to run. The main callbacks are always recorded; optional ones such as
 * `onWillForeground` only where the app defines them.
 */
export interface LifecycleEvent extends EventBase {
  readonly type: 'lifecycle';
  readonly kind: 'stage' | 'ability' | 'extension';
  /** The ability's name, or the module's name for an AbilityStage. */
  readonly target: string;
  readonly callback: string;
  /** Tells instances of one ability apart; unique on the device. */
  readonly instance?: number;
}

export interface ProcessEvent extends EventBase {
  readonly type: 'process';
  readonly state: 'started' | 'exited';
  readonly reason?: string;
}

/** A request to start an ability, and the system's answer. */
export interface WantEvent extends EventBase {
  readonly type: 'want';
  /** The fields that the sender set. */
  readonly want: Readonly<Record<string, unknown>>;
  /** The calling ability's name, or the system app that made the request. */
  readonly caller: string;
  readonly callerInstance?: number;
  /** The ability that the Want resolved to. */
  readonly target?: string;
  /** The device's error code, if the request was refused. */
  readonly errorCode?: number;
}

/** A `startAbilityForResult` call was answered. */
export interface ResultEvent extends EventBase {
  readonly type: 'result';
  readonly from: string;
  readonly to: string;
  readonly resultCode: number;
}

/** A `windowStageEvent`. */
export interface WindowEvent extends EventBase {
  readonly type: 'window';
  readonly target: string;
  readonly instance: number;
  readonly state: 'SHOWN' | 'ACTIVE' | 'INACTIVE' | 'HIDDEN' | 'RESUMED' | 'PAUSED';
}

/** The system asks the user something, and waits. */
export interface SystemDialogEvent extends EventBase {
  readonly type: 'systemDialog';
  readonly kind: 'permissions' | 'chooser';
  /** Permission names, or abilities as `bundle/ability`. */
  readonly options: readonly string[];
}

export type AbilityEvent =
  SystemDialogEvent | LifecycleEvent | ProcessEvent | WantEvent | ResultEvent | WindowEvent;
