import type { EventBase } from './base.ts';

interface WindowContentEvent extends EventBase {
  /** The ability that owns the window. */
  readonly target: string;
  readonly instance: number;
}

/** A page became the top of its window's router stack. */
export interface PageEvent extends WindowContentEvent {
  readonly type: 'page';
  readonly url: string;
}

/** A callback that a page's @Entry struct defines, such as `onPageShow`, is about to run. */
export interface PageCallbackEvent extends WindowContentEvent {
  readonly type: 'pageCallback';
  readonly url: string;
  readonly callback: string;
}

/** A NavDestination came into view or left it. */
export interface DestinationEvent extends WindowContentEvent {
  readonly type: 'destination';
  readonly name: string;
  readonly state: 'shown' | 'hidden';
}

export interface ToastEvent extends WindowContentEvent {
  readonly type: 'toast';
  readonly message: string;
}

/** A dialog, sheet, menu or popup opened or closed. */
export interface DialogEvent extends WindowContentEvent {
  readonly type: 'dialog';
  /** Its type in the screen's tree, such as `AlertDialog` or `Sheet`. */
  readonly kind: string;
  readonly state: 'opened' | 'closed';
}

export type UiEvent = PageEvent | PageCallbackEvent | DestinationEvent | ToastEvent | DialogEvent;
