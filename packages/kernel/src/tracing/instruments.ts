import type { TraceEvent } from '@stagesim/events';
import type { ScriptCoverage } from '../host/coverage-probe.ts';
import type { Program } from '../program/program.ts';
import type { EventLoop } from '../scheduler/event-loop.ts';

/** Measures where app code spends real time. */
export interface Profiler {
  /** Wraps a loop, so that the profiler knows which work posted each task. */
  follow(loop: EventLoop): EventLoop;
  /** A call into the app begins. */
  enter(): void;
  /** That call has returned. */
  leave(): void;
  /** Called with each event as it happens. */
  notice(event: TraceEvent): void;
  /** Gives a function that adds a pool thread's time to the work that is running now. */
  poolTimeAdder(): (ms: number) => void;
}

/** Gathers what a coverage report needs. */
export interface CoverageCollector {
  /** `root` is the folder of the program's project. */
  addProgram(program: Program, root: string): void;
  /** Takes what a pool thread has counted. */
  addCounts(scripts: readonly ScriptCoverage[]): void;
}

/** What a tool measures on a device. A device with none pays nothing. */
export interface Instruments {
  readonly profiler?: Profiler;
  readonly coverage?: CoverageCollector;
}
