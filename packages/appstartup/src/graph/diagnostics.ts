import { type Diagnostic, formatLocation, nearestName } from '@stagesim/events';
import type { DeclaredTask } from './declared.ts';
import type { GraphError } from './dependencies.ts';

/** A diagnostic with no severity yet: `check` reports it as an error, and a run as a warning. */
export type Problem = Omit<Diagnostic, 'severity'>;

/** Puts the nearest of the `known` names, if one is near, before `remedy`. */
export function suggestTask(name: string, known: Iterable<string>, remedy: string): string {
  const near = nearestName(name, known);
  return near === undefined ? remedy : `Did you mean "${near}"? ${remedy}`;
}

/** Words an unknown dependency or a cycle. `known` holds the names that the task could depend on. */
export function describeGraphError(error: GraphError, known: Iterable<string>): Problem {
  const { task, dependency } = error;
  if (error.kind === 'cycle') {
    return {
      code: 'STARTUP_CYCLE',
      ...dependency.at,
      message: `Startup tasks depend on each other: ${error.path.join(' -> ')}. No task of a run that includes them starts (28800002).`,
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

/** Words the case of a task whose name an earlier task has taken. */
export function describeDuplicate(duplicate: DeclaredTask, first: DeclaredTask): Problem {
  return {
    code: 'DUPLICATE_STARTUP_TASK',
    ...duplicate.at,
    message: `The name "${duplicate.name}" is taken by the task at ${formatLocation(first.at)}, so this one never runs.`,
    remedy: 'Rename one of them: a process has one set of names for all its modules and preloads.',
  };
}
