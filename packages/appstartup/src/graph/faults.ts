import { type Diagnostic, formatLocation, nearestName } from '@stagesim/events';
import type { DeclaredTask } from './declared.ts';
import type { GraphFault } from './dependencies.ts';

/** `check` and a run find the same faults, but weigh them differently. */
type Finding = Omit<Diagnostic, 'severity'>;

export function suggestTask(name: string, known: Iterable<string>, remedy: string): string {
  const near = nearestName(name, known);
  return near === undefined ? remedy : `Did you mean "${near}"? ${remedy}`;
}

/** `known` holds the names that the task could depend on. */
export function describeGraphFault(fault: GraphFault, known: Iterable<string>): Finding {
  const { task, dependency } = fault;
  if (fault.kind === 'cycle') {
    return {
      code: 'STARTUP_CYCLE',
      ...dependency.at,
      message: `Startup tasks depend on each other: ${fault.path.join(' -> ')}. No task of a run that includes them starts (28800002).`,
      remedy: 'Remove one of these dependencies.',
    };
  }
  return {
    code: 'UNKNOWN_STARTUP_DEPENDENCY',
    ...dependency.at,
    message: `Task "${task.name}" depends on "${dependency.name}", which is no task within its reach. No task of a run that includes it starts (28800001).`,
    remedy: suggestTask(
      dependency.name,
      [...known].filter((name) => name !== task.name),
      'Give the "name" of a task, not its class. Code tasks and library preloads cannot depend on each other.',
    ),
  };
}

export function describeShadowed(loser: DeclaredTask, winner: DeclaredTask): Finding {
  return {
    code: 'DUPLICATE_STARTUP_TASK',
    ...loser.at,
    message: `The name "${loser.name}" is taken by the task at ${formatLocation(winner.at)}, so this one never runs.`,
    remedy: 'Rename one of them: a process has one set of names for all its modules and preloads.',
  };
}
