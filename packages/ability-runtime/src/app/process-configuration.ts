import {
  type Configuration,
  type ConfigurationChange,
  changedKeys,
  configurationForApp,
} from '../values/configuration.ts';
import type { AppProcess } from './app-process.ts';

/** These settings come from the window, so only abilities are told when they change. */
const DISPLAY_KEYS: readonly string[] = ['direction', 'screenDensity', 'displayId'];

/** The configuration as one process knows it: the system's, filtered and overridden by the app. */
export class ProcessConfiguration {
  readonly #process: AppProcess;
  #system: Configuration;
  #overrides: ConfigurationChange = {};
  #current: Configuration;
  /** Set while the process is in the background: the newest configuration, which it gets on its return. */
  #held: { latest: Configuration } | undefined;

  constructor(process: AppProcess) {
    this.#process = process;
    this.#system = process.system.configuration;
    this.#current = this.#resolve();
  }

  get current(): Configuration {
    return this.#current;
  }

  /** A system update. One that changes nothing for this app is dropped. */
  receive(system: Configuration): void {
    if (this.#held) this.#held.latest = system;
    // A process that hosts a service is told even in the background.
    if (this.#held && this.#process.extensions.size === 0) return;
    this.#process.listeners.notifySystemConfiguration(this.#system, system);
    const before = this.#current;
    this.#system = system;
    this.#current = this.#resolve();
    const changed = changedKeys(before, this.#current);
    if (changed.length === 0) return;
    this.#process.signals.emit('configuration');
    if (changed.some((key) => !DISPLAY_KEYS.includes(key))) this.#notifyAll();
    if (changed.some((key) => DISPLAY_KEYS.includes(key))) {
      this.#process.realm.loop.post(() => this.#notifyDisplayChange(), 'top');
    }
  }

  hold(): void {
    this.#held ??= { latest: this.#system };
  }

  release(): void {
    const held = this.#held;
    this.#held = undefined;
    if (held) this.receive(held.latest);
  }

  /**
   * Sets the app's own value, or with `undefined` follows the system again. The app is notified at once, even
   * if nothing changed.
   */
  override<Key extends keyof Configuration>(key: Key, value: Configuration[Key] | undefined): void {
    const { [key]: _replaced, ...others } = this.#overrides;
    this.#overrides = value === undefined ? others : { ...others, [key]: value };
    this.#current = this.#resolve();
    this.#process.signals.emit('configuration');
    this.#notifyAll();
  }

  #resolve(): Configuration {
    const { followsSystemFontSize } = this.#process.app.project.app;
    return { ...this.#system, ...(!followsSystemFontSize && { fontSizeScale: 1 }), ...this.#overrides };
  }

  #notifyAll(): void {
    const { abilities, extensions, stages, listeners, apiLevel } = this.#process;
    for (const component of [...abilities, ...extensions, ...stages.values()])
      component.updateConfiguration();
    for (const ability of [...abilities]) ability.window?.content?.configurationChanged();
    listeners.notifyEnvironment('onConfigurationUpdated', configurationForApp(this.#current, apiLevel));
  }

  #notifyDisplayChange(): void {
    for (const ability of [...this.#process.abilities]) if (ability.displayId === 0) ability.updateDisplay();
  }
}
