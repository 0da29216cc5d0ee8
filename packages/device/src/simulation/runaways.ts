import type { AbilitySystem, AppProcess } from '@stagesim/ability-runtime';
import { failure, type SourceLocation, type TraceEvent } from '@stagesim/events';

/** A long log line takes the memory of several events. */
const CHARACTERS_PER_EVENT = 250;

/** How many events this one counts as, towards `limits.traceEvents`. */
function weightOf(event: TraceEvent): number {
  const text = 'message' in event ? (event.message ?? '') : '';
  return 1 + Math.floor(text.length / CHARACTERS_PER_EVENT);
}

/** The device and its peers share one scheduler, and so its limits. */
function processesWithPeers(system: AbilitySystem): AppProcess[] {
  return [system, ...system.peers.paired].flatMap((device) => device.processes.all);
}

/** The app line now running, in whichever process that is. */
function runningLine(system: AbilitySystem): SourceLocation | undefined {
  return processesWithPeers(system)
    .map(({ realm }) => realm.callerLocation())
    .find((location) => location !== undefined);
}

/**
 * Bounds the trace's memory. Dropping events instead would let an assertion about what did not
 * happen pass by mistake, so a full trace ends the apps and fails the run.
 */
function boundTrace(system: AbilitySystem): void {
  const { trace, scheduler, processes } = system;
  const limit = scheduler.limits.traceEvents;
  let weight = 0;
  trace.subscribe((event) => {
    weight += weightOf(event);
    if (weight <= limit || processes.all.length === 0) return;
    scheduler.abort(
      failure('run', {
        code: 'TRACE_FULL',
        ...runningLine(system),
        message: `The trace has reached its limit of ${limit} events, the last a ${event.type} event. The apps were ended.`,
        remedy: 'Look for a loop that logs, raise logLevel to drop logs, or raise limits.traceEvents.',
      }),
    );
    for (const process of processes.all) process.exit();
  });
}

/** Connects the scheduler's limits on task chains, memory and trace size to the processes of a device. */
export function guardAgainstRunaways(system: AbilitySystem): void {
  system.scheduler.chain.locate = () => runningLine(system);
  system.scheduler.memory.onExceeded = (realm, at) => {
    const owner = processesWithPeers(system).find((process) => process.realm === realm);
    owner?.errors.reportOutOfMemory(at);
  };
  boundTrace(system);
}
