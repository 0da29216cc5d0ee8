/** When a racing task arrives, from the soonest to the latest. */
export const TIMINGS = ['early', 'inTurn', 'late', 'slow'] as const;

export type Timing = (typeof TIMINGS)[number];

/** Racing tasks that a device keeps in order, and how far it may move them. */
export interface OrderingGroup {
  /** Groups with the same name are one group. Without a name, each task is a group of its own. */
  readonly name?: string;
  /** When its tasks may arrive. */
  readonly timings: readonly Timing[];
}
