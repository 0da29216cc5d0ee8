import {
  type AbilityRecord,
  type AppProcess,
  processCaller,
  StartRefusal,
  sendWant,
  withParameters,
} from '@stagesim/ability-runtime';
import { isFunction, isRecord, PlatformObject } from '@stagesim/kernel';
import { type Answer, BusinessError, deferAnswer, enumOf, parameterError } from '@stagesim/sdk';
import type { MonitorList, Monitors } from './monitors.ts';
import type { UserTest } from './user-test.ts';

type Reply = Promise<unknown> | undefined;

export const REGISTRY = '@ohos.app.ability.abilityDelegatorRegistry';
const MAX_PRINTED = 10_000;
const MAX_FINISH_MESSAGE = 1000;
const NO_SUCH_ABILITY = { code: 16000001, internal: 2097152 };
const MS_PER_SECOND = 1000;

const STATES: Readonly<Record<string, string>> = {
  onCreate: 'CREATE',
  onForeground: 'FOREGROUND',
  onBackground: 'BACKGROUND',
  onDestroy: 'DESTROY',
};

/** An optional last argument must be a callback if it is there at all, even as `undefined`. */
function checkCallback(rest: readonly unknown[], complaint: string): unknown {
  if (rest.length > 0 && !isFunction(rest[0])) throw parameterError(complaint);
  return rest[0];
}

function readTimeout(rest: readonly unknown[], complaint: string): { timeout: number; callback: unknown } {
  const [first, ...others] = rest;
  if (typeof first === 'number') return { timeout: first, callback: checkCallback(others, complaint) };
  return { timeout: 0, callback: checkCallback(rest, complaint) };
}

/** An app that targets a level below 20 gets the service's internal number. Only the commonest is mapped. */
function startErrorCode({ app }: AppProcess, { error: { code } }: StartRefusal): number {
  return code === NO_SUCH_ABILITY.code && app.project.product.targetSdkVersion < 20
    ? NO_SUCH_ABILITY.internal
    : code;
}

const BAD_MONITOR = 'Parse param monitor failed, monitor must be Monitor.';
const BAD_MESSAGE = 'Parse parameters msg failed, msg must be string.';

export class AbilityDelegator extends PlatformObject {
  static override readonly api = 'application/AbilityDelegator.AbilityDelegator';
  readonly #test: UserTest;
  readonly #monitors: Monitors;
  readonly #isLegacy: boolean;

  constructor(test: UserTest, isLegacy = false) {
    super();
    this.#test = test;
    this.#monitors = test.monitors;
    this.#isLegacy = isLegacy;
  }

  addAbilityMonitor(monitor: unknown, ...rest: unknown[]): Reply {
    return this.#changeMonitors(this.#monitors.abilities, 'add', monitor, rest);
  }

  removeAbilityMonitor(monitor: unknown, ...rest: unknown[]): Reply {
    return this.#changeMonitors(this.#monitors.abilities, 'remove', monitor, rest);
  }

  addAbilityStageMonitor(monitor: unknown, ...rest: unknown[]): Reply {
    return this.#changeMonitors(this.#monitors.stages, 'add', monitor, rest);
  }

  removeAbilityStageMonitor(monitor: unknown, ...rest: unknown[]): Reply {
    return this.#changeMonitors(this.#monitors.stages, 'remove', monitor, rest);
  }

  addAbilityMonitorSync(monitor: unknown): void {
    this.#monitors.abilities.add(this.#monitors.abilities.read(monitor));
  }

  removeAbilityMonitorSync(monitor: unknown): void {
    this.#monitors.abilities.remove(this.#monitors.abilities.read(monitor));
  }

  addAbilityStageMonitorSync(monitor: unknown): void {
    this.#monitors.stages.add(this.#monitors.stages.read(monitor));
  }

  removeAbilityStageMonitorSync(monitor: unknown): void {
    this.#monitors.stages.remove(this.#monitors.stages.read(monitor));
  }

  waitAbilityMonitor(monitor: unknown, ...rest: unknown[]): Reply {
    return this.#wait('WaitAbilityMonitor', this.#monitors.abilities, monitor, rest);
  }

  waitAbilityStageMonitor(monitor: unknown, ...rest: unknown[]): Reply {
    return this.#wait('WaitAbilityStageMonitor', this.#monitors.stages, monitor, rest);
  }

  getAppContext(): unknown {
    return this.#test.process.applicationContext;
  }

  getAbilityState(ability: unknown): unknown {
    const seen = this.#monitors.seen.get(ability);
    return seen && enumOf(REGISTRY, 'AbilityLifecycleState')[STATES[seen.state] ?? ''];
  }

  /** Fails if another process has the focus. */
  getCurrentTopAbility(...rest: unknown[]): Reply {
    const callback = checkCallback(rest, 'Parse callback failed, callback must be function');
    return this.#later('getCurrentTopAbility', callback, (answer) => {
      const { top, records } = this.#test.process.system.missions;
      // A window that is still starting has not taken the focus yet.
      const focused = records.findLast(({ thread }) => thread?.window?.isFocused) ?? top;
      const instance = focused?.thread?.callbacks.instance;
      if (this.#monitors.seen.has(instance)) answer.resolve(instance);
      else answer.reject(this.#failure('GetCurrentTopAbility'));
    });
  }

  /** The background rule does not apply to it. */
  startAbility(source: unknown, ...rest: unknown[]): Reply {
    const complaint = 'Parse want failed, want must be Want.';
    if (!isRecord(source)) throw parameterError(complaint);
    const { process } = this.#test;
    const request = {
      want: withParameters(sendWant(process, source), { isDelegatorCall: true }),
      caller: processCaller(process, 'AbilityDelegator', true),
      at: process.realm.callerLocation(),
    };
    return this.#later('startAbility', checkCallback(rest, complaint), (answer) => {
      try {
        process.system.starter.start(request, () => answer.resolve());
      } catch (refusal) {
        if (!(refusal instanceof StartRefusal)) throw refusal;
        answer.reject(new BusinessError(startErrorCode(process, refusal), 'startAbility failed.'));
      }
    });
  }

  doAbilityForeground(ability: unknown, ...rest: unknown[]): Reply {
    return this.#move('DoAbilityForeground', ability, rest, (record) =>
      record.system.missions.bringToFront(record),
    );
  }

  doAbilityBackground(ability: unknown, ...rest: unknown[]): Reply {
    return this.#move('DoAbilityBackground', ability, rest, (record) =>
      record.system.missions.withdraw(record),
    );
  }

  print(message: unknown, ...rest: unknown[]): Reply {
    if (typeof message !== 'string') throw parameterError(BAD_MESSAGE);
    return this.#later('print', checkCallback(rest, BAD_MESSAGE), (answer) => {
      this.#test.observer.print?.(message.slice(0, MAX_PRINTED));
      answer.resolve();
    });
  }

  printSync(message: unknown): null {
    if (typeof message !== 'string') throw parameterError('Parse msg failed, msg must be string.');
    this.#test.observer.print?.(message.slice(0, MAX_PRINTED));
    return null;
  }

  executeShellCommand(command: unknown, ...rest: unknown[]): Reply {
    const complaint = 'Parse parameters failed, cmd must be string and timeout must be number.';
    if (typeof command !== 'string') throw parameterError(complaint);
    const { timeout, callback } = readTimeout(rest, complaint);
    const { process, shell, observer } = this.#test;
    const answer = this.#defer('executeShellCommand', callback);
    if (command === '') answer.reject(this.#failure('executeShellCommand'));
    else {
      shell.execute(command, process, timeout * MS_PER_SECOND, (result) => {
        // The command is run by `aa test`, and shares its output.
        observer.print?.(result.stdResult.trimEnd());
        answer.resolve(result);
      });
    }
    return answer.result;
  }

  finishTest(message: unknown, code: unknown, ...rest: unknown[]): Reply {
    const complaint = 'Parse parameters failed, msg must be string and code must be number.';
    if (typeof message !== 'string' || typeof code !== 'number') throw parameterError(complaint);
    return this.#later('finishTest', checkCallback(rest, complaint), (answer) => {
      answer.resolve();
      this.#test.finish(message.slice(0, MAX_FINISH_MESSAGE), Math.trunc(code) || 0);
    });
  }

  #defer(api: string, callback: unknown): Answer {
    const answer = deferAnswer(this.#test.process.realm, api, callback, { zeroError: this.#isLegacy });
    return this.#isLegacy ? { ...answer, resolve: (value = null) => answer.resolve(value) } : answer;
  }

  #failure(call: string): BusinessError {
    return new BusinessError(this.#isLegacy ? -1 : 16000100, `Calling ${call} failed.`);
  }

  /** A device does the work, too, in a later task of the main thread. */
  #later(api: string, callback: unknown, work: (answer: Answer) => void): Reply {
    const { realm } = this.#test.process;
    const answer = this.#defer(api, callback);
    realm.loop.post(() => work(answer));
    return answer.result;
  }

  #changeMonitors(
    list: MonitorList,
    verb: 'add' | 'remove',
    source: unknown,
    rest: readonly unknown[],
  ): Reply {
    const monitor = list.read(source);
    return this.#later(`${verb} of a monitor`, checkCallback(rest, BAD_MONITOR), (answer) => {
      list[verb](monitor);
      answer.resolve();
    });
  }

  #wait(call: string, list: MonitorList, source: unknown, rest: readonly unknown[]): Reply {
    const monitor = list.read(source);
    const { timeout, callback } = readTimeout(rest, BAD_MONITOR);
    const answer = this.#defer(call, callback);
    list.wait(monitor, timeout, (matched) =>
      matched ? answer.resolve(matched) : answer.reject(this.#failure(call)),
    );
    return answer.result;
  }

  #move(
    call: string,
    ability: unknown,
    rest: readonly unknown[],
    move: (record: AbilityRecord) => void,
  ): Reply {
    const complaint = 'Parse remoteObject failed, remoteObject must be RemoteObject.';
    const record = this.#monitors.seen.get(ability)?.thread.record;
    if (!record) throw parameterError(complaint);
    return this.#later(call, checkCallback(rest, complaint), (answer) => {
      if (!record.isLive) {
        answer.reject(this.#failure(call));
        return;
      }
      answer.resolve(null);
      move(record);
    });
  }
}
