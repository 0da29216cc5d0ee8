/** The limits that end a runaway app. Each default is far above real use. */
export interface Limits {
  /** Real milliseconds that one task may keep a thread busy. The default is 6,000. */
  readonly taskMs: number;
  /** Megabytes that the main thread of one process may keep, ArrayBuffers included. The default is 448. */
  readonly memoryMb: number;
  /** Tasks that may run while virtual time stands still. The default is 200,000. */
  readonly tasksPerInstant: number;
  /**
   * Events in one device's trace. A message counts once more for each 250 characters. The default is 500,000.
   */
  readonly traceEvents: number;
  /** The size of one manifest or profile file, in bytes. The default is 1 MiB. */
  readonly manifestBytes: number;
  /** Levels of nested objects and lists in a manifest. The default is 100. */
  readonly manifestDepth: number;
}

/** The limits of a device that sets none of its own. */
export const defaultLimits: Limits = {
  taskMs: 6000,
  // Follows DEFAULT_HEAP_SIZE in arkcompiler_ets_runtime, ecma_param_configuration.h.
  memoryMb: 448,
  tasksPerInstant: 200_000,
  traceEvents: 500_000,
  manifestBytes: 1024 * 1024,
  manifestDepth: 100,
};
