import { inspect, stripVTControlCharacters } from 'node:util';
import { type CrashEvent, type RaceEvent, StagesimError } from '@stagesim/events';
import { isRecord } from '@stagesim/kernel';

/** Something that went wrong in a run. */
export interface Fault extends Pick<RaceEvent, 'kind' | 'message' | 'file' | 'line' | 'column'> {
  /** The same for every run that fails in this way. */
  readonly symptom: string;
}

/** A crash makes later steps fail too, so it stands for them. */
export function faultsOf(crashes: readonly CrashEvent[], thrown: { error: unknown } | undefined): Fault[] {
  if (crashes.length > 0) return crashes.map(crashFault);
  return thrown ? [thrownFault(thrown.error)] : [];
}

function crashFault({ name, message, file, line, column }: CrashEvent): Fault {
  const symptom = `crash ${name} ${file ? `${file}:${line}` : message}`;
  return { kind: 'crash', symptom, message: `${name}: ${message}`, file, line, column };
}

function thrownFault(error: unknown): Fault {
  const [diagnostic] = error instanceof StagesimError ? error.diagnostics : [];
  if (diagnostic) {
    const { code, message, file, line, column } = diagnostic;
    return { kind: 'failure', symptom: `failure ${code} ${message}`, message, file, line, column };
  }
  const { message, stack } = isRecord(error) ? error : { message: undefined, stack: undefined };
  const text = stripVTControlCharacters(typeof message === 'string' ? message : inspect(error));
  // One assertion words its failure differently for each wrong value, so its place identifies it.
  const frames = typeof stack === 'string' ? stack.split('\n').filter((line) => /^\s+at /.test(line)) : [];
  const place = frames.find((frame) => !/node_modules|\bnode:/.test(frame));
  return { kind: 'failure', symptom: `failure ${place ?? text}`, message: text };
}
