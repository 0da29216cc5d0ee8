/** The AppStorage of an app's main process. It is empty while that process is not running. */
export interface AppStorageView {
  /** A copy of the value, or `undefined` if there is none. */
  get(key: string): unknown;
  /** Whether there is a value with this key. */
  has(key: string): boolean;
  /** The key of every value. */
  keys(): string[];
  /** Like the app's own `setOrCreate`: watchers run, and pages render again. Rejects if the app is not running. */
  set(key: string, value: unknown): Promise<void>;
}
