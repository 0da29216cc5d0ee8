import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../../..', import.meta.url));
const cli = fileURLToPath(new URL('../../../dist/cli.js', import.meta.url));

export const start = (args: string[], options = {}) => spawn(process.execPath, [cli, ...args], options);

export async function finish(child: ReturnType<typeof start>) {
  const [stdout, stderr, [status, signal]] = await Promise.all([
    child.stdout.setEncoding('utf8').toArray(),
    child.stderr.setEncoding('utf8').toArray(),
    once(child, 'close'),
  ]);
  return { status, signal, stdout: stdout.join(''), stderr: stderr.join('') };
}

/** Runs the built command to its end. */
export function stagesim(args: string[], { input = '', ...options }: Record<string, unknown> = {}) {
  const child = start(args, options);
  child.stdin.end(input);
  return finish(child);
}

/** Throws unless every line is JSON. */
export const eventsIn = (stdout: string) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

export const fieldOf = (stdout: string, type: string, field: string) =>
  eventsIn(stdout).flatMap((event) => (event.type === type ? [event[field]] : []));
