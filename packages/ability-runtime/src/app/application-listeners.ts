import type { Configuration } from '../values/configuration.ts';
import type { AbilityThread } from './ability-thread.ts';
import type { AppProcess } from './app-process.ts';

/** Listeners that the app removes by the number it got when adding them. */
export class NumberedListeners {
  readonly #byId = new Map<unknown, unknown>();
  #nextId = 0;

  get all(): unknown[] {
    return [...this.#byId.values()];
  }

  add(listener: unknown): number {
    this.#byId.set(this.#nextId, listener);
    return this.#nextId++;
  }

  remove(id: unknown): boolean {
    return this.#byId.delete(id);
  }
}

const SINCE_API_12 = /Will|NewWant|Restore|SaveState/;

/** The method of a `systemConfiguration.UpdatedCallback` for each setting, in the order of the calls. */
const SYSTEM_SETTINGS = {
  colorMode: 'onColorModeUpdated',
  fontSizeScale: 'onFontSizeScaleUpdated',
  fontWeightScale: 'onFontWeightScaleUpdated',
  language: 'onLanguageUpdated',
  mcc: 'onMCCUpdated',
  mnc: 'onMNCUpdated',
  locale: 'onLocaleUpdated',
  hasPointerDevice: 'onHasPointerDeviceUpdated',
  fontId: 'onFontIdUpdated',
} as const;

/** The listeners registered on a process's ApplicationContext. */
export class ApplicationListeners {
  readonly abilityLifecycle = new NumberedListeners();
  readonly environment = new NumberedListeners();
  readonly applicationStateChange = new Set<unknown>();
  readonly systemConfiguration = new Set<unknown>();
  readonly #process: AppProcess;

  constructor(process: AppProcess) {
    this.#process = process;
  }

  notifyLifecycle(ability: AbilityThread, name: string, ...args: unknown[]): void {
    const { instance } = ability.callbacks;
    if (!instance || (this.#process.apiLevel < 12 && SINCE_API_12.test(name))) return;
    this.#callEach(this.abilityLifecycle.all, name, instance, ...args);
  }

  notifyEnvironment(name: 'onConfigurationUpdated' | 'onMemoryLevel', value: unknown): void {
    const listeners = this.environment.all;
    if (listeners.length > 0)
      this.#process.realm.loop.post(() => this.#callEach(listeners, name, value), 'low');
  }

  /** These listeners get the system's own settings, whatever the app overrides. */
  // Follows JsSystemConfigurationUpdatedCallback::NotifySystemConfigurationUpdated in ability_ability_runtime.
  notifySystemConfiguration(before: Configuration, after: Configuration): void {
    const { realm } = this.#process;
    for (const listener of this.systemConfiguration) {
      for (const [setting, method] of Object.entries(SYSTEM_SETTINGS)) {
        // Here the locale always follows the language.
        const key = (setting === 'locale' ? 'language' : setting) as keyof Configuration;
        if (before[key] !== after[key])
          realm.loop.post(() => realm.callMethod(listener, method, after[key]), 'low');
      }
    }
  }

  /** Reaches the listeners registered so far, so one added in an ability's `onCreate` misses it. */
  notifyForeground(): void {
    const listeners = [...this.applicationStateChange];
    if (listeners.length === 0) return;
    const { loop } = this.#process.realm;
    const outcomes = [
      'onApplicationForeground comes before onForeground',
      'onApplicationForeground comes after onForeground',
    ];
    const isLate = loop.choose({ race: 'application-foreground', outcomes }) === 1;
    loop.post(() => this.#callEach(listeners, 'onApplicationForeground'), isLate ? 'normal' : 'top');
  }

  notifyBackground(): void {
    this.#callEach([...this.applicationStateChange], 'onApplicationBackground');
  }

  #callEach(listeners: readonly unknown[], name: string, ...args: unknown[]): void {
    for (const listener of listeners) this.#process.realm.callMethod(listener, name, ...args);
  }
}
