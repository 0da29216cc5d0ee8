import type { Ability, App, Device } from '@stagesim/device';
import { type CrashEvent, type Diagnostic, StagesimError, type TraceEvent } from '@stagesim/events';
import { isFunction, isRecord } from '@stagesim/kernel';

/** The actions that may reject with a crash, or that bring a handle which has such actions. */
const WATCHED_ACTIONS: readonly (keyof Device | keyof App | keyof Ability)[] = [
  'addPeer',
  'continueOn',
  'install',
  'launch',
  'pick',
  'startAbility',
  'startService',
  'step',
  'switchAccount',
];

const REMEDY = 'A crash fails the test. If it is expected, assert on device.crashes after it has happened.';

/** Keeps count of the crashes that a test knows of: it read `device.crashes`, or an action rejected with one. */
export class CrashWatch {
  /** Those of paired devices too. */
  readonly #crashes: CrashEvent[] = [];
  readonly #known = new Set<CrashEvent>();
  readonly #devices = new Set<Device>();
  readonly #handles = new WeakSet<object>();

  record(event: TraceEvent): void {
    if (event.type === 'crash') this.#crashes.push(event);
  }

  watch(device: Device): void {
    this.#devices.add(device);
    this.#watchActions(device);
    Object.defineProperty(device, 'crashes', {
      get: (): CrashEvent[] => {
        const crashes = device.events.filter((event) => event.type === 'crash');
        for (const crash of crashes) this.#known.add(crash);
        return crashes;
      },
    });
  }

  /** Throws if an app crashed and the test has not noticed. */
  check(): void {
    const unnoticed = this.#crashes.filter((crash) => !this.#known.has(crash));
    if (unnoticed.length > 0) throw new StagesimError('run', unnoticed.map(describeCrash));
  }

  #watchActions(handle: unknown): void {
    if (!isRecord(handle) || this.#handles.has(handle)) return;
    this.#handles.add(handle);
    for (const name of WATCHED_ACTIONS) {
      const action = handle[name];
      if (!isFunction(action)) continue;
      const value = (...args: unknown[]): Promise<unknown> =>
        this.#follow(name, () => action.apply(handle, args));
      Object.defineProperty(handle, name, { value, writable: true, configurable: true });
    }
  }

  async #follow(name: string, action: () => unknown): Promise<unknown> {
    const earlier = this.#crashes.length;
    try {
      const result = await action();
      if (name === 'addPeer') this.watch(result as Device);
      else this.#watchActions(result);
      return result;
    } catch (error) {
      this.#noteRejection(error, this.#crashes.slice(earlier));
      throw error;
    } finally {
      for (const app of [...this.#devices].flatMap(({ apps }) => apps)) this.#watchActions(app);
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

function describeCrash({
  process,
  device,
  name,
  message,
  stack,
  file,
  line,
  column,
}: CrashEvent): Diagnostic {
  const cause = `${process} crashed${device ? ` on ${device}` : ''}. ${name}: ${message}\n${stack}`.trimEnd();
  return { severity: 'error', code: 'APP_CRASHED', file, line, column, message: cause, remedy: REMEDY };
}
