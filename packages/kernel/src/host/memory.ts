import v8 from 'node:v8';
import vm from 'node:vm';

export const MEGABYTE = 1024 * 1024;

/** What Node's thread holds in bytes, for every realm and the host, garbage included. `buffers` is ArrayBuffers. */
export function memoryUse(): { heap: number; buffers: number } {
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

/** Runs a full garbage collection, even if Node was started without `--expose-gc`. */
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

/** Collects garbage, and gives the bytes of the largest realm but Node's own. V8 does not say which that is. */
export async function largestRealmSize(): Promise<number> {
  // Node would print that the function is experimental.
  const { emitWarning } = process;
  process.emitWarning = () => undefined;
  const measuring = vm.measureMemory({ mode: 'detailed', execution: 'eager' });
  process.emitWarning = emitWarning;
  const { other } = (await measuring) as unknown as { other: { jsMemoryEstimate: number }[] };
  return Math.max(0, ...other.map(({ jsMemoryEstimate }) => jsMemoryEstimate));
}
