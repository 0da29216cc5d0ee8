import type { EventBase } from './base.ts';

/** The fields that say in whose window something happened. */
interface WindowContentEvent extends EventBase {
  /** The ability that owns the window. */
  readonly target: string;
  /** The `instance` of that ability. */
  readonly instance: number;
}

/** A page became the top of its window's router stack. */
export interface PageEvent extends WindowContentEvent {
  /** The type of the event. */
  readonly type: 'page';
  /** The url of the page, as in the pages profile. */
  readonly url: string;
}

/** A callback that a page's @Entry struct defines, such as `onPageShow`, is about to run. */
export interface PageCallbackEvent extends WindowContentEvent {
  /** The type of the event. */
  readonly type: 'pageCallback';
  /** The url of the page, as in the pages profile. */
  readonly url: string;
  /** The name of the callback. */
  readonly callback: string;
}

/** A NavDestination came into view or left it. */
export interface DestinationEvent extends WindowContentEvent {
  /** The type of the event. */
  readonly type: 'destination';
  /** The name of the destination in its `NavPathStack`. */
  readonly name: string;
  /** What happened to the destination. */
  readonly state: 'shown' | 'hidden';
}

/** A toast was shown. */
export interface ToastEvent extends WindowContentEvent {
  /** The type of the event. */
  readonly type: 'toast';
  /** The text of the toast. */
  readonly message: string;
}

/** A dialog, sheet, menu or popup opened or closed. */
export interface DialogEvent extends WindowContentEvent {
  /** The type of the event. */
  readonly type: 'dialog';
  /** Its type in the screen's tree, such as `AlertDialog` or `Sheet`. */
  readonly kind: string;
  /** What happened to the dialog. */
  readonly state: 'opened' | 'closed';
}

/** The events of pages, and of what is shown over them. */
export type UiEvent = PageEvent | PageCallbackEvent | DestinationEvent | ToastEvent | DialogEvent;
