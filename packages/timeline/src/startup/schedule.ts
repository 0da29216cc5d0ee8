/** A task, reduced to what decides when the first page can be built. */
export interface Job {
  readonly name: string;
  readonly dependencies: readonly string[];
  /** A phase starts when the gate of the one before it has opened. */
  readonly phase: number;
  readonly isWaited: boolean;
  readonly isInPool: boolean;
  /** For this long it keeps its thread; then it waits for `idleMs` and leaves the thread to others. */
  readonly busyMs: number;
  readonly idleMs: number;
}

interface Step {
  /** A gate has none. */
  readonly job?: Job;
  readonly followers: Step[];
  blockers: number;
  readyAt: number;
}

function link(before: Step | undefined, after: Step): void {
  if (!before) return;
  before.followers.push(after);
  after.blockers += 1;
}

/** A step for each job, followed by a gate for each phase. */
function graphOf(jobs: readonly Job[]): Step[] {
  const step = (job?: Job): Step => ({ job, followers: [], blockers: 0, readyAt: 0 });
  const gates = Array.from({ length: Math.max(...jobs.map(({ phase }) => phase)) + 1 }, () => step());
  const steps = new Map(jobs.map((job) => [job.name, step(job)]));
  for (const [phase, gate] of gates.entries()) link(gates[phase - 1], gate);
  for (const { name, dependencies, phase, isWaited } of jobs) {
    const own = steps.get(name) as Step;
    link(gates[phase - 1], own);
    for (const dependency of dependencies) link(steps.get(dependency), own);
    if (isWaited) link(own, gates[phase] as Step);
  }
  return [...steps.values(), ...gates];
}

/**
 * How long the jobs hold back the first page. The main thread starts each as soon as it is ready and
 * the thread is free. The page needs the last gate open, and the thread done with all that is ready.
 */
export function delayOf(jobs: readonly Job[]): number {
  const steps = graphOf(jobs);
  const ready = steps.filter(({ blockers }) => blockers === 0);
  let mainFreeAt = 0;
  let openedAt = Number.POSITIVE_INFINITY;

  for (let step = ready.shift(); step; step = ready.shift()) {
    if (step.readyAt > Math.max(openedAt, mainFreeAt)) break;
    const { busyMs = 0, idleMs = 0, isInPool = false } = step.job ?? {};
    const start = Math.max(step.readyAt, mainFreeAt);
    mainFreeAt = isInPool ? start : start + busyMs;
    if (step === steps.at(-1)) openedAt = start;
    for (const follower of step.followers) {
      follower.readyAt = Math.max(follower.readyAt, start + busyMs + idleMs);
      if (--follower.blockers > 0) continue;
      ready.splice(ready.findLastIndex(({ readyAt }) => readyAt <= follower.readyAt) + 1, 0, follower);
    }
  }
  return mainFreeAt;
}
