import type { EventBase } from './base.ts';

/** A page became the top of its window's router stack. */
export interface PageEvent extends EventBase {
  readonly type: 'page';
  readonly url: string;
  /** The ability that owns the window. */
  readonly target: string;
  readonly instance: number;
}

export type UiEvent = PageEvent;
