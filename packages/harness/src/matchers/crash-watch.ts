import { type CrashEvent, type Diagnostic, StagesimError } from '@stagesim/kernel';
import type { App } from '../api/app.ts';
import type { Device } from '../api/device.ts';

type Action = (...args: unknown[]) => Promise<unknown>;

const REMEDY = 'A crash fails the test. If it is expected, assert on device.crashes after it has happened.';

/** Keeps count of the crashes that a test knows of: it read `device.crashes`, or an action rejected with one. */
export class CrashWatch {
  readonly #device: Device;
  readonly #known = new Set<CrashEvent>();
  readonly #apps = new WeakSet<App>();

  constructor(device: Device) {
    this.#device = device;
    Object.defineProperty(device, 'crashes', {
      get: (): CrashEvent[] => {
        const crashes = this.#crashes();
        for (const crash of crashes) this.#known.add(crash);
        return crashes;
      },
    });
    this.#watch(device, ['install', 'startAbility', 'step']);
  }

  /** Throws if an app crashed and the test has not noticed. */
  check(): void {
    const unnoticed = this.#crashes().filter((crash) => !this.#known.has(crash));
    if (unnoticed.length > 0) throw new StagesimError('run', unnoticed.map(describeCrash));
  }

  #crashes(): CrashEvent[] {
    return this.#device.events.filter((event) => event.type === 'crash');
  }

  #watch<Handle extends object>(handle: Handle, methods: readonly (keyof Handle)[]): void {
    for (const method of methods) {
      const action = (handle[method] as Action).bind(handle);
      const value: Action = (...args) => this.#follow(() => action(...args));
      Object.defineProperty(handle, method, { value, writable: true, configurable: true });
    }
  }

  async #follow(action: () => Promise<unknown>): Promise<unknown> {
    const earlier = this.#crashes().length;
    try {
      return await action();
    } catch (error) {
      this.#noteRejection(error, this.#crashes().slice(earlier));
      throw error;
    } finally {
      for (const app of this.#device.apps.filter((app) => !this.#apps.has(app))) {
        this.#apps.add(app);
        this.#watch(app, ['launch', 'startAbility']);
      }
    }
  }

  /** A rejection tells of one crash at most; another app may have crashed during the same action. */
  #noteRejection(error: unknown, crashes: readonly CrashEvent[]): void {
    const faults = error instanceof StagesimError ? error.diagnostics : [];
    const isTold = ({ message, file, line }: CrashEvent): boolean =>
      faults.some((fault) => fault.message.endsWith(message) && fault.file === file && fault.line === line);
    const told = crashes.find(isTold);
    if (told) this.#known.add(told);
  }
}

function describeCrash({ process, name, message, stack, file, line, column }: CrashEvent): Diagnostic {
  const cause = `${process} crashed. ${name}: ${message}\n${stack}`.trimEnd();
  return { severity: 'error', code: 'APP_CRASHED', file, line, column, message: cause, remedy: REMEDY };
}
