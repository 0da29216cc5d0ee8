import type { AppProcess } from '@stagesim/ability-runtime';
import { perProcess } from '@stagesim/ability-runtime';
import type { StartupRunEvent } from '@stagesim/events';
import type { BusinessError } from '@stagesim/sdk';
import { defaultConfig, type RunConfig } from './config.ts';
import { StartupCode, startupError } from './errors.ts';
import type { DeclaredTask } from './graph/declared.ts';
import { closureOf, graphFaults } from './graph/dependencies.ts';
import { describeGraphFault, describeShadowed } from './graph/faults.ts';
import { Run } from './run.ts';
import type { CodeTask } from './tasks/code-task.ts';
import type { PreloadTask } from './tasks/preloads.ts';
import type { Task } from './tasks/task.ts';

type Registered = CodeTask | PreloadTask;

/** The named tasks of one list and all that they depend on. */
export function reachedFrom<Kind extends Registered>(
  list: ReadonlyMap<string, Kind>,
  names: readonly string[],
): Kind[] {
  const graph = new Map(Array.from(list, ([name, task]) => [name, task.declared]));
  return closureOf(graph, names).map(({ name }) => list.get(name) as Kind);
}

/** The startup tasks of one process. Code tasks and preloads share one set of names. */
export class Registry {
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
    const winner = this.find(declared.name)?.declared;
    if (!winner) list.set(declared.name, task);
    else if (winner.at !== declared.at) {
      this.#process.realm.diagnose({ severity: 'warning', ...describeShadowed(declared, winner) });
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
    const [fault] = graphFaults(tasks);
    if (!fault) return undefined;
    this.#process.realm.diagnose({ severity: 'warning', ...describeGraphFault(fault, known) });
    return startupError(fault.kind === 'cycle' ? StartupCode.cycle : StartupCode.notFound);
  }
}

export const registryOf = perProcess((process) => new Registry(process));
