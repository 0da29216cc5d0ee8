import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { failure } from '@stagesim/events';
import { watch } from 'chokidar';
import { projectRoot } from '../input/project-root.ts';
import { ExitStatus } from '../output/exit-status.ts';
import { stderr } from '../output/streams.ts';
import { escapeStrings } from '../output/text.ts';
import { WATCHED_RUN } from './flag.ts';

export interface WatchPlan {
  readonly projects: readonly string[];
  /** Other files that the command reads. */
  readonly files: readonly string[];
  /** What the command writes, which must not set it off again. */
  readonly outputs: readonly string[];
}

/** An editor's save is often several writes. */
const QUIET_MS = 100;
const SOURCE_SUFFIXES = new Set(['.ets', '.ts', '.js', '.mjs', '.cjs', '.json', '.json5', '.har', '.visual']);

function isToolFolder(path: string): boolean {
  const name = basename(path);
  const isModuleOutput = name === 'build' && existsSync(join(dirname(path), 'oh-package.json5'));
  return name.startsWith('.') || name === 'node_modules' || isModuleOutput;
}

/** Runs the command in a process of its own, so that each run starts clean and a stale one can be ended. */
class Runner {
  #child: ChildProcess | undefined;

  restart(): void {
    this.stop();
    const env = { ...process.env, [WATCHED_RUN]: '1' };
    const child = spawn(process.execPath, process.argv.slice(1), {
      env,
      stdio: ['ignore', 'inherit', 'inherit'],
    });
    this.#child = child;
    child.on('exit', (status) => {
      if (this.#child !== child) return;
      stderr.writeLines([
        '',
        stderr.colors.dim(`Ended with status ${status}. Waiting for a change; Ctrl-C leaves.`),
      ]);
    });
  }

  stop(): void {
    this.#child?.kill();
    this.#child = undefined;
  }
}

export async function watchAndRun({ projects, files, outputs }: WatchPlan): Promise<number> {
  const missing = projects.find((path) => !existsSync(path));
  if (missing !== undefined) {
    const remedy = 'Give the folder of a DevEco project, or of one of its modules.';
    throw failure('usage', { code: 'BAD_ARGUMENT', message: `There is no ${missing} to watch.`, remedy });
  }
  const named = files.map((file) => resolve(file));
  const roots = [...projects.map(projectRoot), ...named];
  const written = outputs.map((path) => resolve(path));
  const isIgnored = (path: string): boolean =>
    !roots.includes(resolve(path)) && (written.includes(resolve(path)) || isToolFolder(path));
  const isInput = (path: string): boolean =>
    named.includes(path) || SOURCE_SUFFIXES.has(extname(path)) || path.includes(`${sep}resources${sep}`);

  const runner = new Runner();
  const watcher = watch(roots, { ignored: isIgnored, ignoreInitial: true });
  let pending: NodeJS.Timeout | undefined;
  watcher.on('error', (error) =>
    stderr.writeLines([escapeStrings(`A change may go unnoticed: ${String(error)}`)]),
  );
  watcher.on('all', (_event, path) => {
    if (!isInput(resolve(path))) return;
    clearTimeout(pending);
    pending = setTimeout(() => {
      stderr.writeLines(['', stderr.colors.bold(escapeStrings(`${relative('.', path)} changed.`)), '']);
      runner.restart();
    }, QUIET_MS);
  });
  watcher.once('ready', () => runner.restart());

  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  clearTimeout(pending);
  runner.stop();
  await watcher.close();
  return ExitStatus.ok;
}
