import type { CrashEvent, DiagnosticEvent, EventOfType, TraceEvent } from '@stagesim/kernel';
import type { Ability } from '../api/ability.ts';
import type { App } from '../api/app.ts';
import type { Device, MemoryLevel } from '../api/device.ts';
import type { Network } from '../api/network.ts';
import type { ConfigurationUpdate, InstallOptions } from '../api/options.ts';
import type { Screen } from '../api/screen.ts';
import type { WantInit } from '../api/want.ts';
import { checkOptions, checkValue, oneOf, rules } from '../checks.ts';
import { readConfiguration } from '../configuration.ts';
import { startFromShell } from '../launches.ts';
import type { Simulation } from '../simulation.ts';
import { runStep } from '../steps/run-step.ts';
import { abilityHandle } from './ability.ts';
import { appHandle } from './app.ts';
import { createNetwork } from './network.ts';
import { createScreen } from './screen.ts';

const MEMORY_LEVELS = ['moderate', 'low', 'critical'];
const MEMORY_LEVEL_RULE = oneOf(...MEMORY_LEVELS, 0, 1, 2, 3, 4, 5, 6);
const TIMERS_LIMIT_MS = 30_000;

export class DeviceHandle implements Device {
  readonly screen: Screen;
  readonly network: Network;
  readonly #simulation: Simulation;

  constructor(simulation: Simulation) {
    this.#simulation = simulation;
    this.screen = createScreen(simulation);
    this.network = createNetwork(simulation);
  }

  get now(): number {
    return this.#simulation.scheduler.now;
  }

  get events(): TraceEvent[] {
    return [...this.#simulation.trace.events];
  }

  get lifecycle(): string[] {
    return this.#eventsOf('lifecycle').map(({ target, callback }) => `${target}.${callback}`);
  }

  get logs(): string[] {
    return this.#eventsOf('log').map(({ message }) => message);
  }

  get diagnostics(): DiagnosticEvent[] {
    return this.#eventsOf('diagnostic');
  }

  get crashes(): CrashEvent[] {
    return this.#eventsOf('crash');
  }

  get unsimulated(): string[] {
    return [...new Set(this.#eventsOf('unsimulated').map(({ api }) => api))];
  }

  get apps(): App[] {
    return this.#simulation.system.bundles.apps.map((app) => appHandle(this.#simulation, app));
  }

  get foreground(): Ability | undefined {
    const { top } = this.#simulation.system.missions;
    return top && abilityHandle(this.#simulation, top);
  }

  async install(path: string, options: InstallOptions = {}): Promise<App> {
    checkValue('The path of a project', path, rules.string);
    checkOptions('the install options', options, { product: rules.string, systemApp: rules.boolean });
    return appHandle(this.#simulation, await this.#simulation.install(path, options));
  }

  async startAbility(want: WantInit): Promise<Ability> {
    return abilityHandle(this.#simulation, await startFromShell(this.#simulation, want));
  }

  pressHome(): Promise<void> {
    return this.#simulation.act('home', () => this.#simulation.system.missions.goHome());
  }

  pressBack(): Promise<void> {
    return this.#simulation.act('back', () => this.#simulation.system.missions.goBack());
  }

  openRecents(): Promise<void> {
    return this.#simulation.act('recents', () => this.#simulation.system.missions.openRecents());
  }

  async updateConfiguration(update: ConfigurationUpdate): Promise<void> {
    const change = readConfiguration(update);
    const settings = Object.entries(update).map(([key, value]) => `${key}=${value}`);
    await this.#simulation.act(`config ${settings.join(' ')}`, () =>
      this.#simulation.system.updateConfiguration(change),
    );
  }

  async notifyMemoryLevel(level: MemoryLevel): Promise<void> {
    checkValue('The memory level', level, MEMORY_LEVEL_RULE);
    const number = typeof level === 'number' ? level : MEMORY_LEVELS.indexOf(level);
    await this.#simulation.act(`memory ${level}`, () => this.#simulation.system.notifyMemoryLevel(number));
  }

  async advance(ms: number): Promise<void> {
    checkValue('The time to advance', ms, rules.duration);
    await this.#simulation.act(`wait ${ms}`, () => undefined);
    await this.#simulation.scheduler.run(ms);
  }

  async runTimers(limitMs = TIMERS_LIMIT_MS): Promise<void> {
    checkValue('The time limit', limitMs, rules.duration);
    this.#simulation.checkUsable();
    await this.#simulation.scheduler.runOut(limitMs);
  }

  step(step: string): Promise<string> {
    return runStep({ device: this, simulation: this.#simulation }, step);
  }

  async dispose(): Promise<void> {
    this.#simulation.dispose();
  }

  #eventsOf<Type extends TraceEvent['type']>(type: Type): EventOfType<Type>[] {
    return this.#simulation.trace.events.filter((event): event is EventOfType<Type> => event.type === type);
  }
}
