import type { Worker } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import type { SessionSetup } from '../protocol/messages.ts';

/** The heap limit of a device's worker thread. */
const HEAP_MB = 768;
const MAX_SPARE_WORKERS = 4;
/** So high that it is never reached. A device that had to wait for another's thread could wait for ever. */
const MAX_WORKERS = 1024;

/** The ids of the OS threads that are in use. */
const leased = new Set<number>();
let pool: Promise<Piscina> | undefined;

async function createPool(): Promise<Piscina> {
  const { Piscina } = await import('piscina');
  const piscina = new Piscina({
    filename: new URL('./worker.js', import.meta.url).href,
    minThreads: 0,
    maxThreads: MAX_WORKERS,
    idleTimeout: Number.POSITIVE_INFINITY,
    // A session lives on its own port, so a worker's event loop must keep turning between piscina's tasks.
    atomics: 'disabled',
    // The host's flags may be a test runner's, or apply only to its entry script.
    execArgv: [],
    recordTiming: false,
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
    loadBalancer: (_task, workers) => {
      const free = workers.find(({ id }) => !leased.has(id));
      if (free) leased.add(free.id);
      return free ?? null;
    },
  });
  // The holder of a lease gets the same error from the worker itself.
  piscina.on('error', () => undefined);
  return piscina;
}

/** An OS thread that one session has to itself. */
export interface Lease {
  readonly worker: Worker;
  /** A worker that may be in the middle of app code cannot be used again. */
  release(isReusable: boolean): void;
}

/**
 * Opens a session on a free OS thread. All devices share these threads, and none keeps Node alive. A session
 * needs a thread to itself, because it blocks that thread during each call to the main thread.
 */
export async function leaseWorker(setup: SessionSetup): Promise<Lease> {
  pool ??= createPool();
  const piscina = await pool;
  const threadId: number = await piscina.run(setup, { transferList: [setup.port] as never });
  const worker = piscina.threads.find((thread) => thread.threadId === threadId);
  if (!worker) throw new Error('it stopped as it started');
  const forget = (): void => void leased.delete(threadId);
  worker.once('exit', forget);
  return {
    worker,
    release(isReusable) {
      if (!isReusable || piscina.threads.length - leased.size >= MAX_SPARE_WORKERS) {
        void worker.terminate();
        return;
      }
      worker.off('exit', forget);
      forget();
    },
  };
}
