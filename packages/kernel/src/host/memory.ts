import v8 from 'node:v8';
import vm from 'node:vm';

export const MEGABYTE = 1024 * 1024;

/** What Node's thread holds in bytes, for every realm and the host, garbage included. */
export interface MemoryUse {
  readonly heap: number;
  /** The contents of ArrayBuffers. */
  readonly buffers: number;
}

export function memoryUse(): MemoryUse {
  const { used_heap_size: heap, external_memory: buffers } = v8.getHeapStatistics();
  return { heap, buffers };
}

export function bytesInUse(): number {
  const { heap, buffers } = memoryUse();
  return heap + buffers;
}

export function isHeapHalfFull(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
  return used > limit / 2;
}

let collect = globalThis.gc as (() => void) | undefined;

export function collectGarbage(): void {
  if (!collect) {
    // The flag gives `gc` to each context that is made while it is set.
    v8.setFlagsFromString('--expose-gc');
    collect = vm.runInNewContext('gc') as () => void;
    v8.setFlagsFromString('--no-expose-gc');
  }
  collect();
  // The buffers that a collection frees are counted off by the next, which is slow on a large heap.
  const { heap, buffers } = memoryUse();
  if (buffers > heap / 8) collect();
}

interface Measurement {
  readonly other: readonly { readonly jsMemoryEstimate: number }[];
}

/** Collects garbage, and gives the bytes of the largest realm but Node's own. V8 does not say which that is. */
export async function largestRealmSize(): Promise<number> {
  // Node would print that the function is experimental.
  const { emitWarning } = process;
  process.emitWarning = () => undefined;
  const measuring = vm.measureMemory({ mode: 'detailed', execution: 'eager' });
  process.emitWarning = emitWarning;
  const { other } = (await measuring) as unknown as Measurement;
  return Math.max(0, ...other.map(({ jsMemoryEstimate }) => jsMemoryEstimate));
}
