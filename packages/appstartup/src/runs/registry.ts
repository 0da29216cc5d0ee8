// Follows StartupManager in ability_ability_runtime, startup_manager.cpp.
import { type AppProcess, perProcess } from '@stagesim/ability-runtime';
import type { StartupRunEvent } from '@stagesim/events';
import type { BusinessError } from '@stagesim/sdk';
import type { DeclaredTask } from '../graph/declared.ts';
import { dependencyClosure, findGraphErrors } from '../graph/dependencies.ts';
import { describeDuplicate, describeGraphError } from '../graph/diagnostics.ts';
import type { CodeTask } from '../tasks/code-task.ts';
import { startupError } from '../tasks/errors.ts';
import type { PreloadTask } from '../tasks/preload-task.ts';
import type { Task } from '../tasks/task.ts';
import { defaultConfig, type RunConfig } from './config.ts';
import { Run } from './run.ts';

type Registered = CodeTask | PreloadTask;

/** The named tasks of one list and all that they depend on. */
export function withDependencies<Kind extends Registered>(
  list: ReadonlyMap<string, Kind>,
  names: readonly string[],
): Kind[] {
  const graph = new Map(Array.from(list, ([name, task]) => [name, task.declared]));
  return dependencyClosure(graph, names).map(({ name }) => list.get(name) as Kind);
}

/** The startup tasks of one process. Code tasks and preloads share one set of names. */
export class TaskRegistry {
  readonly codeTasks = new Map<string, CodeTask>();
  readonly preloads = new Map<string, PreloadTask>();
  /** The entry module's config, which also serves manual runs that bring none. */
  entryConfig: RunConfig = defaultConfig;
  readonly #process: AppProcess;
  #runs = 0;

  constructor(process: AppProcess) {
    this.#process = process;
  }

  find(name: string): Registered | undefined {
    return this.codeTasks.get(name) ?? this.preloads.get(name);
  }

  /** The first task of a name keeps it. One declaration can come twice, as from a HAR of two packages. */
  add<Kind extends Registered>(list: Map<string, Kind>, task: Kind): void {
    const { declared } = task;
    const first = this.find(declared.name)?.declared;
    if (!first) list.set(declared.name, task);
    else if (first.at !== declared.at) {
      this.#process.realm.diagnose({ severity: 'warning', ...describeDuplicate(declared, first) });
    }
  }

  createRun(trigger: StartupRunEvent['trigger'], tasks: readonly Registered[], extra: Task[] = []): Run {
    const known = trigger === 'preload' ? this.preloads : this.codeTasks;
    const declared = tasks.map((task) => task.declared);
    return new Run(this.#process.realm, {
      id: ++this.#runs,
      trigger,
      tasks: [...tasks, ...extra],
      validate: () => this.#validate(declared, [...known.keys()]),
    });
  }

  #validate(tasks: readonly DeclaredTask[], known: readonly string[]): BusinessError | undefined {
    const [error] = findGraphErrors(tasks);
    if (!error) return undefined;
    this.#process.realm.diagnose({ severity: 'warning', ...describeGraphError(error, known) });
    return startupError(error.kind === 'cycle' ? 'cycle' : 'notFound');
  }
}

export const registryOf = perProcess((process) => new TaskRegistry(process));
