/** What ends a runaway app. Each is far above real use. */
export interface Limits {
  /** Real milliseconds that one task may keep a thread busy. */
  readonly taskMs: number;
  /** Megabytes that the main thread of one process may keep, ArrayBuffers included. */
  readonly memoryMb: number;
  /** Tasks that may run while virtual time stands still. */
  readonly tasksPerInstant: number;
  /** Events in one device's trace. A message counts once more for each 250 characters. */
  readonly traceEvents: number;
  readonly manifestBytes: number;
  /** Levels of nested objects and lists in a manifest. */
  readonly manifestDepth: number;
}

export const defaultLimits: Limits = {
  taskMs: 6000,
  // Follows DEFAULT_HEAP_SIZE in arkcompiler_ets_runtime, ecma_param_configuration.h.
  memoryMb: 448,
  tasksPerInstant: 200_000,
  traceEvents: 500_000,
  manifestBytes: 1024 * 1024,
  manifestDepth: 100,
};
