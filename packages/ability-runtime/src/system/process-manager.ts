import type { ProjectModule } from '@stagesim/project';
import { AppProcess } from '../app/app-process.ts';
import type { InstalledApp } from '../bundles/installed-app.ts';
import type { AbilitySystem } from './ability-system.ts';

const FIRST_PID = 2001;

/** The live app processes. */
export class ProcessManager {
  readonly #system: AbilitySystem;
  readonly #live = new Set<AppProcess>();
  #nextPid = FIRST_PID;

  constructor(system: AbilitySystem) {
    this.#system = system;
  }

  get all(): AppProcess[] {
    return [...this.#live];
  }

  of(app: InstalledApp): AppProcess[] {
    return this.all.filter((process) => process.app === app);
  }

  /** The process named like the bundle, else the app's oldest. */
  mainOf(app: InstalledApp): AppProcess | undefined {
    const processes = this.of(app);
    return processes.find(({ name }) => name === app.bundleName) ?? processes[0];
  }

  /** The process that hosts a module's abilities, started if need be. */
  forModule(app: InstalledApp, module: ProjectModule): AppProcess {
    return this.named(app, app.processNameOf(module));
  }

  /** A name that begins with a colon follows the bundle name. */
  named(app: InstalledApp, written: string): AppProcess {
    const name = written.startsWith(':') ? app.bundleName + written : written;
    return this.of(app).find((process) => process.name === name) ?? this.#start(app, name);
  }

  #start(app: InstalledApp, name: string): AppProcess {
    const { signals } = this.#system;
    const process = new AppProcess(this.#system, app, name, this.#nextPid++);
    this.#live.add(process);
    process.signals.once('exit', () => {
      this.#live.delete(process);
      signals.emit('processExited', process);
    });
    process.realm.emit({ type: 'process', state: 'started' });
    signals.emit('processStarted', process);
    return process;
  }
}
