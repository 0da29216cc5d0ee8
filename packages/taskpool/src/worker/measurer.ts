import { performance } from 'node:perf_hooks';
import { CoverageProbe } from '@stagesim/kernel';
import type { Effect, Measures, SessionSetup } from '../protocol/messages.ts';

/** V8 counts for the whole OS thread, which later sessions reuse. */
let probe: CoverageProbe | undefined;

/** Takes on this thread the measures that the main thread takes on its own. */
export class Measurer {
  readonly #setup: SessionSetup;
  #since = 0;

  /** Make it before the realm, so that V8 counts the blocks of the program. */
  constructor(setup: SessionSetup) {
    this.#setup = setup;
    if (setup.measuresCoverage) probe ??= new CoverageProbe();
  }

  /** The thread has been waiting, which is no job's time. */
  resume(): void {
    this.#since = performance.now();
  }

  /** What goes with an effect of the job `jobId`. */
  take(effect: Effect, jobId: number | undefined): Measures {
    const hostMs = performance.now() - this.#since;
    const coverage = effect.is === 'idle' ? probe?.take([this.#setup.program.id]) : undefined;
    this.resume();
    return { jobId, hostMs, coverage };
  }
}
