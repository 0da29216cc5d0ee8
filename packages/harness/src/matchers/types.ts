/** Something that `toHaveInOrder` looks for. A string is a lifecycle callback. */
export type Occurrence =
  | string
  /** A log message that contains the text, or matches the expression. */
  | { readonly log: string | RegExp }
  /** A page was shown. */
  | { readonly page: string }
  /** A startup task reached a state; by default `succeeded`. */
  | { readonly task: string; readonly state?: 'started' | 'succeeded' | 'failed' };

/** Callbacks are named as `EntryAbility.onCreate` on a device, and as `onCreate` on an ability. */
export interface DeviceMatchers<Result = unknown> {
  /**
   * For a device or an ability. Among the callbacks that the list names, the list must occur without a
   * break. Callbacks that it does not name may lie between, but a wrong order or an extra repeat fails.
   */
  toHaveLifecycle(callbacks: readonly string[]): Result;
  /** For a device or an ability. The list must be all of its callbacks so far. */
  toHaveExactLifecycle(callbacks: readonly string[]): Result;
  /** For a device. Like `toHaveLifecycle`, but the list may also hold logs, pages and startup tasks. */
  toHaveInOrder(occurrences: readonly Occurrence[]): Result;
  /** For a device. Some log message contains the text, or matches the expression. */
  toHaveLogged(text: string | RegExp): Result;
}
