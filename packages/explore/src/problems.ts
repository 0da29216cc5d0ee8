import { inspect, stripVTControlCharacters } from 'node:util';
import { type CrashEvent, type RaceEvent, StagesimError } from '@stagesim/events';
import { isRecord } from '@stagesim/kernel';

/** Something that went wrong in a run. */
export interface Problem extends Pick<RaceEvent, 'kind' | 'message' | 'file' | 'line' | 'column'> {
  /** The same for every run that fails in this way. */
  readonly symptom: string;
}

/** If the app crashed, what the scenario threw is left out, because a crash makes later steps fail too. */
export function problemsOf(
  crashes: readonly CrashEvent[],
  thrown: { error: unknown } | undefined,
): Problem[] {
  if (crashes.length > 0) return crashes.map(crashProblem);
  return thrown ? [thrownProblem(thrown.error)] : [];
}

function crashProblem({ name, message, file, line, column }: CrashEvent): Problem {
  const symptom = `crash ${name} ${file ? `${file}:${line}` : message}`;
  return { kind: 'crash', symptom, message: `${name}: ${message}`, file, line, column };
}

function thrownProblem(error: unknown): Problem {
  const [diagnostic] = error instanceof StagesimError ? error.diagnostics : [];
  if (diagnostic) {
    const { code, message, file, line, column } = diagnostic;
    return { kind: 'failure', symptom: `failure ${code} ${message}`, message, file, line, column };
  }
  const { message, stack } = isRecord(error) ? error : { message: undefined, stack: undefined };
  const text = stripVTControlCharacters(typeof message === 'string' ? message : inspect(error));
  // An assertion gives another message for each wrong value, so it is identified by its place.
  const frames = typeof stack === 'string' ? stack.split('\n').filter((line) => /^\s+at /.test(line)) : [];
  const place = frames.find((frame) => !/node_modules|\bnode:/.test(frame));
  return { kind: 'failure', symptom: `failure ${place ?? text}`, message: text };
}
