import type { Diagnostic } from '@stagesim/events';
import type { Cancel, Task } from '@stagesim/kernel';
import { Permission } from '../bundles/app-permissions.ts';
import type { Component } from '../bundles/installed-app.ts';
import type { IAbilityToken } from '../interfaces/ability-manager.ts';
import type { AbilityResult, Delivery } from '../interfaces/requests.ts';
import type { IAbilityScheduler, IAppScheduler } from '../interfaces/schedulers.ts';
import { abilityError } from '../values/errors.ts';
import { emptyWant, type Want } from '../want/want.ts';
import type { AbilityManagerService } from './ability-manager-service.ts';
import { Callers, NO_RESULT_CODE } from './callers.ts';
import type { Mission } from './mission.ts';
import { setDeadline, type TimedPhase, Timeout, timeoutDiagnostic } from './timeouts.ts';

export type AbilityState =
  | 'waiting'
  | 'loading'
  | 'loaded'
  | 'foregrounding'
  | 'foreground'
  | 'backgrounding'
  | 'background'
  | 'terminating'
  | 'destroyed';

/** `contextConstant.Scenarios`: the ways of coming forward that repeat the launch Want. */
export const Scenario = { MOVE_MISSION_TO_FRONT: 1, BACK_TO_CALLER: 4 } as const;

/** The system's view of one UIAbility instance. It drives the instance through one transition at a time. */
export class AbilityRecord implements IAbilityToken {
  readonly system: AbilityManagerService;
  readonly id: number;
  readonly component: Component;
  readonly launch: Delivery;
  readonly mission: Mission;
  /** In milliseconds since 1970. */
  readonly startTime: number;
  readonly callers = new Callers(this);
  state: AbilityState = 'waiting';
  process: IAppScheduler | undefined;
  thread: IAbilityScheduler | undefined;
  /** Why the instance died, if its process crashed or froze. */
  failure: Diagnostic | undefined;
  missionLabel: string | undefined;
  isContinueActive = true;
  /** `setOnNewWantSkipScenarios`, as bits of `Scenario`. */
  skippedScenarios = 0;
  #latest: Delivery;
  /** A wish to come forward, with the one parked Want that survives. */
  #parked: { delivery: Delivery | undefined } | undefined;
  #dismissed = false;
  #finishing = false;
  #cancelDeadline: Cancel | undefined;
  #releaseHold: Cancel | undefined;
  #releaseModule: Cancel | undefined;
  #successors: Task[] | undefined = [];
  readonly #goneTasks: Task[] = [];
  readonly #settledTasks: ((isAlive: boolean) => void)[] = [];

  constructor(system: AbilityManagerService, id: number, mission: Mission, launch: Delivery) {
    this.system = system;
    this.id = id;
    this.startTime = system.epochNow;
    this.component = mission.component;
    this.launch = launch;
    this.mission = mission;
    mission.instance = this;
    this.#latest = launch;
    this.#releaseHold = system.scheduler.hold();
  }

  get name(): string {
    return this.component.manifest.name;
  }

  get latestWant(): Want {
    return this.#latest.want;
  }

  /** Whether a start request may still reuse it. */
  get isLive(): boolean {
    return !this.#finishing && this.state !== 'destroyed';
  }

  get isShown(): boolean {
    return this.state === 'foreground' || this.state === 'foregrounding';
  }

  get isGone(): boolean {
    return this.state === 'destroyed';
  }

  /** One that is ending fails the background rule; one that has no window yet goes by its process. */
  get countsAsForeground(): boolean {
    if (this.state === 'loading' || this.state === 'loaded') return this.process?.isForeground ?? false;
    return this.isShown && this.isLive;
  }

  onGone(task: Task): void {
    this.#goneTasks.push(task);
  }

  /** Runs `task` once it rests in the foreground or background, or has died on the way. */
  whenSettled(task: (isAlive: boolean) => void): void {
    if (this.state === 'foreground' || this.state === 'background' || this.isGone) task(!this.isGone);
    else this.#settledTasks.push(task);
  }

  load(): void {
    if (this.state !== 'waiting') return;
    const { app, module } = this.component;
    if (!app.isInstalled) {
      this.#remove();
      return;
    }
    const process = this.system.processes.forModule(app, module);
    const thread = process.createAbility(this, this.system.exitReasons.take(this.mission));
    this.process = process;
    this.thread = thread;
    this.#releaseModule = process.claim(module, () => this.#died(process));
    this.#transition('loading', 'load', 'loaded', (done) => thread.load(done));
  }

  /** Without a delivery it comes forward as from recents, with no `onNewWant`. */
  comeForward(delivery?: Delivery): void {
    this.#dismissed = false;
    if (delivery || !this.isShown) this.#parked = { delivery: delivery ?? this.#parked?.delivery };
    this.advance();
  }

  /** Another window covers it, or it is leaving. */
  dismiss(): void {
    this.#dismissed = true;
    this.advance();
  }

  /** The result goes out now, ahead of `onBackground` and `onDestroy`. */
  terminate(result: AbilityResult = { resultCode: NO_RESULT_CODE, want: emptyWant }): void {
    if (!this.isLive) return;
    this.#finishing = true;
    this.#parked = undefined;
    this.callers.answerAll(result);
    if (this.component.manifest.removeMissionAfterTerminate) this.system.missions.removeCard(this.mission);
    this.system.missions.withdraw(this);
    this.advance();
  }

  /** Sends a result to one caller and brings that caller to the front. Throws the error that the app gets. */
  // Follows UIAbilityLifecycleManager::BackToCallerAbilityWithResult in ability_ability_runtime.
  backToCaller(requestCode: string, result: AbilityResult): void {
    const caller = this.callers.answerRequest(requestCode, result);
    if (!caller) throw abilityError('noSuchCaller');
    if (caller === this) return;
    // The result has gone out by now, even if the return is refused.
    if (!this.isShown && !this.component.app.permissions.holds(Permission.startFromBackground))
      throw abilityError('permissionDenied');
    if (caller instanceof AbilityRecord && caller.isLive)
      caller.system.missions.returnTo(caller, Scenario.BACK_TO_CALLER);
  }

  /** Runs `task` once `onDestroy` has been called, or can no longer be. */
  afterOnDestroy(task: Task): void {
    if (this.#successors) this.#successors.push(task);
    else task();
    // It cannot wait to be covered by a successor that waits for it.
    this.dismiss();
  }

  /** Starts the next transition, unless one is under way. */
  advance(): void {
    const { state, thread, process } = this;
    if (state === 'waiting' && this.#finishing) this.#remove();
    if (!thread || !process || (state !== 'loaded' && state !== 'foreground' && state !== 'background'))
      return;
    if (this.#parked) {
      this.#toForeground(process, thread, this.#parked.delivery);
    } else if (state === 'foreground') {
      if (this.#dismissed) this.#toBackground(thread);
    } else if (this.#finishing) {
      this.#toDestroyed(thread);
    } else if (state === 'loaded') {
      this.#toBackground(thread);
    }
  }

  #toForeground(process: IAppScheduler, thread: IAbilityScheduler, delivery: Delivery | undefined): void {
    const isAlreadyShown = this.state === 'foreground';
    // The launch Want goes to onCreate first; a Want parked during the load follows as onNewWant.
    const isFirst = this.state === 'loaded' && !this.launch.staysBehind;
    this.#parked = isFirst && delivery ? { delivery } : undefined;
    const fresh = isFirst ? undefined : delivery;
    this.#latest = fresh ?? this.#latest;
    process.bringToForeground();
    this.#transition('foregrounding', 'foreground', 'foreground', (done) => {
      if (isAlreadyShown && fresh) thread.newWantInForeground(fresh);
      else thread.foreground(fresh);
      done();
    });
  }

  #toBackground(thread: IAbilityScheduler): void {
    thread.window?.loseFocus();
    this.#transition('backgrounding', 'background', 'background', (done) => {
      thread.background();
      done();
    });
  }

  #toDestroyed(thread: IAbilityScheduler): void {
    this.#transition('terminating', 'terminate', 'destroyed', (done) => {
      thread.destroy(done);
      this.system.loop.post(() => this.#startSuccessors());
    });
  }

  #transition(
    during: AbilityState,
    phase: TimedPhase,
    after: AbilityState,
    work: (done: Task) => void,
  ): void {
    const { system } = this;
    const finish = (): void => {
      if (this.state === during) this.#arrive(after);
    };
    this.state = during;
    this.#cancelDeadline = setDeadline(system, Timeout[phase], () => this.#timedOut(phase, finish));
    this.process?.realm.loop.post(() => work(() => system.loop.post(finish)));
  }

  #arrive(state: AbilityState): void {
    this.#cancelDeadline?.();
    if (state === 'destroyed') {
      this.#remove();
      return;
    }
    this.state = state;
    if (state !== 'loaded') this.#settled(true);
    this.system.missions.settle(this);
  }

  #timedOut(phase: TimedPhase, finish: Task): void {
    const diagnostic = timeoutDiagnostic(phase, this.component);
    if (phase === 'load' || phase === 'foreground') {
      this.process?.freeze(diagnostic);
      return;
    }
    this.process?.realm.diagnose(diagnostic);
    if (phase === 'background') finish();
    else this.#cancelDeadline = this.system.loop.setTimer(Timeout.forcedCleanup, finish);
  }

  #died(process: IAppScheduler): void {
    this.failure = process.failure;
    this.callers.answerAll({ resultCode: NO_RESULT_CODE, want: this.#latest.want });
    this.#remove();
  }

  #remove(): void {
    this.state = 'destroyed';
    this.#cancelDeadline?.();
    this.#settled(false);
    for (const task of this.#goneTasks.splice(0)) task();
    this.system.missions.forget(this);
    this.system.loop.post(() => this.#startSuccessors());
    this.thread?.detach();
    this.#releaseModule?.();
  }

  #settled(isAlive: boolean): void {
    this.#releaseHold?.();
    for (const task of this.#settledTasks.splice(0)) this.system.loop.post(() => task(isAlive));
  }

  #startSuccessors(): void {
    const successors = this.#successors ?? [];
    this.#successors = undefined;
    for (const start of successors) start();
  }
}
