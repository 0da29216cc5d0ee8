import type { AppProcess, InstalledApp } from '@stagesim/ability-runtime';
import { failure, toHost } from '@stagesim/kernel';
import type { Ability } from '../api/ability.ts';
import type { App } from '../api/app.ts';
import type { AppData } from '../api/app-data.ts';
import type { AppStorageView } from '../api/app-storage.ts';
import type { WantInit } from '../api/want.ts';
import { startFromShell, tapIcon } from '../launches.ts';
import type { Simulation } from '../simulation.ts';
import { abilityHandle } from './ability.ts';
import { createAppData } from './app-data.ts';
import { createAppStorageView } from './app-storage.ts';

const handles = new WeakMap<InstalledApp, App>();

export function appHandle(simulation: Simulation, app: InstalledApp): App {
  const handle = handles.get(app) ?? new AppHandle(simulation, app);
  handles.set(app, handle);
  return handle;
}

class AppHandle implements App {
  readonly bundleName: string;
  readonly #simulation: Simulation;
  readonly #app: InstalledApp;

  constructor(simulation: Simulation, app: InstalledApp) {
    this.bundleName = app.bundleName;
    this.#simulation = simulation;
    this.#app = app;
  }

  get pid(): number | undefined {
    return this.#process?.pid;
  }

  get abilities(): Ability[] {
    const { records } = this.#simulation.system.missions;
    const own = records.filter((record) => record.component.app === this.#app && record.isLive);
    return own.map((record) => abilityHandle(this.#simulation, record));
  }

  get appStorage(): AppStorageView {
    return createAppStorageView(this.#simulation, this.#app);
  }

  get data(): AppData {
    return createAppData(this.#simulation, this.#app);
  }

  ability(name: string): Ability {
    const { abilities } = this;
    const found = abilities.findLast((ability) => ability.name === name);
    if (found) return found;
    throw failure('run', {
      code: 'ABILITY_UNAVAILABLE',
      message: `${this.bundleName} has no live instance of ${name}.`,
      remedy: `Start it first. Live now: ${abilities.map((ability) => ability.name).join(', ') || 'none'}.`,
    });
  }

  getGlobal(name: string): unknown {
    return toHost(this.#process?.realm.global[name]);
  }

  async launch(): Promise<Ability> {
    return abilityHandle(this.#simulation, await tapIcon(this.#simulation, this.#app));
  }

  async startAbility(want: WantInit): Promise<Ability> {
    const record = await startFromShell(this.#simulation, { bundleName: this.bundleName, ...want });
    return abilityHandle(this.#simulation, record);
  }

  forceStop(): Promise<void> {
    return this.#simulation.act(`aa force-stop ${this.bundleName}`, () =>
      this.#simulation.system.forceStop(this.#app),
    );
  }

  kill(): Promise<void> {
    return this.#simulation.act(`kill ${this.bundleName}`, () =>
      this.#simulation.system.killForMemory(this.#app),
    );
  }

  uninstall(): Promise<void> {
    return this.#simulation.act(`bm uninstall -n ${this.bundleName}`, () =>
      this.#simulation.system.uninstall(this.#app),
    );
  }

  get #process(): AppProcess | undefined {
    return this.#simulation.system.processes.mainOf(this.#app);
  }
}
