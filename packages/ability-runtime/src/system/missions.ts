import type { AppProcess } from '../app/app-process.ts';
import type { Component } from '../bundles/installed-app.ts';
import { AbilityRecord, type Delivery } from './ability-record.ts';
import type { AbilitySystem } from './ability-system.ts';
import { setDeadline, Timeout } from './deadline.ts';
import { ExitReason } from './exit-reasons.ts';

/** Every UIAbility instance, which of them the user sees, and the gestures that change that. */
export class Missions {
  readonly #system: AbilitySystem;
  readonly #records = new Set<AbilityRecord>();
  /** The windows above the desktop, the visible one last. */
  #stack: AbilityRecord[] = [];
  /** Instances that are in the foreground or on their way, visible or not. */
  readonly #undismissed = new Set<AbilityRecord>();

  constructor(system: AbilitySystem) {
    this.#system = system;
  }

  /** In order of creation, those that are ending included. */
  get records(): AbilityRecord[] {
    return [...this.#records];
  }

  /** `undefined` on the desktop. */
  get top(): AbilityRecord | undefined {
    return this.#stack.at(-1);
  }

  recordsIn(process: AppProcess): AbilityRecord[] {
    return this.records.filter((record) => record.process === process);
  }

  instancesOf(component: Component): AbilityRecord[] {
    return this.records.filter((record) => record.component === component);
  }

  create(component: Component, launch: Delivery, specifiedKey = ''): AbilityRecord {
    const record = new AbilityRecord(
      this.#system,
      this.#system.newInstanceId(),
      component,
      launch,
      specifiedKey,
    );
    this.#records.add(record);
    return record;
  }

  bringToFront(record: AbilityRecord, delivery?: Delivery): void {
    const covered = this.top;
    this.#unstack(record);
    this.#stack.push(record);
    if (covered !== record) {
      this.#finishCovering(covered);
      this.#raceSwitch(covered, record);
    }
    this.#show(record, delivery);
  }

  /** Takes a window off the screen; the one beneath it reappears. */
  withdraw(record: AbilityRecord): void {
    const previous = this.top;
    if (previous === record) this.#finishCovering(record);
    this.#unstack(record);
    // A dead process takes all its windows with it, so none of them may reappear.
    while (this.top?.process?.alive === false) this.#stack.pop();
    if (this.top && this.top !== previous) {
      this.#raceSwitch(previous, this.top);
      this.#show(this.top);
    }
    this.#dismissCovered();
  }

  /** Called by a record that has finished a transition. */
  settle(record: AbilityRecord): void {
    this.#dismissCovered();
    record.advance();
    const { process } = record;
    if (record.state === 'foreground' || !process) return;
    // The top window mostly decides it, which spares a walk over thousands of instances.
    if (this.top?.process === process && this.top.isShown) return;
    if (!this.recordsIn(process).some(({ isShown }) => isShown)) process.sendToBackground();
  }

  /** Called by a record that is gone. */
  forget(record: AbilityRecord): void {
    this.#records.delete(record);
    this.#undismissed.delete(record);
    this.withdraw(record);
  }

  goHome(): void {
    this.#stack = [];
    this.#dismissCovered();
  }

  /** The content hears first, then `onBackPressed` decides between the background and the end. */
  goBack(): void {
    const record = this.top;
    const thread = record?.thread;
    // Until its window is shown, a starting ability gets no key.
    if (!record?.isShown || !thread) return;
    const leave = (staysAlive: boolean): void => (staysAlive ? this.withdraw(record) : record.terminate());
    thread.process.realm.loop.post(() =>
      thread.pressBack((staysAlive) => this.#system.loop.post(() => leave(staysAlive))),
    );
  }

  /** The window loses interactivity but stays in the foreground. */
  openRecents(): void {
    this.top?.thread?.window?.pause();
  }

  resumeFromRecents(record: AbilityRecord): void {
    if (!record.isLive) return;
    if (this.top === record) {
      record.thread?.window?.resume();
      return;
    }
    this.#stack = [];
    this.bringToFront(record);
  }

  /** A forced removal of a process's last mission kills it with no `onDestroy`. */
  removeFromRecents(record: AbilityRecord, forced: boolean): void {
    const { process } = record;
    this.#system.exitReasons.record(record.component, ExitReason.NORMAL, 'User Request');
    if (!forced || !process || this.recordsIn(process).length > 1) {
      record.terminate();
      return;
    }
    this.withdraw(record);
    const release = this.#system.scheduler.hold();
    setDeadline(this.#system, Timeout.forcedRemoval, () => {
      release();
      process.exit('removed from recents');
    });
  }

  #unstack(record: AbilityRecord): void {
    const index = this.#stack.lastIndexOf(record);
    if (index >= 0) this.#stack.splice(index, 1);
  }

  #show(record: AbilityRecord, delivery?: Delivery): void {
    this.#undismissed.add(record);
    record.comeForward(delivery);
    this.#dismissCovered();
  }

  // The ability service never orders the two sides of a switch.
  #raceSwitch(leaving: AbilityRecord | undefined, coming: AbilityRecord): void {
    if (!leaving?.isShown || coming.isShown) return;
    const outcomes = [
      `${coming.name} reaches the foreground before ${leaving.name} leaves it`,
      `${leaving.name} leaves the foreground before ${coming.name} reaches it`,
    ];
    if (this.#system.loop.choose({ race: 'ability-switch', outcomes }) === 1) this.#dismiss(leaving);
  }

  #dismissCovered(): void {
    const { top } = this;
    if (top && top.state !== 'foreground') return;
    this.#dismissAllBut(top);
  }

  /** A window that has been seen, however briefly, has sent what it covered to the background. */
  #finishCovering(top: AbilityRecord | undefined): void {
    if (top?.isShown && top.process?.alive) this.#dismissAllBut(top);
  }

  #dismissAllBut(top: AbilityRecord | undefined): void {
    for (const record of this.#undismissed) if (record !== top) this.#dismiss(record);
  }

  #dismiss(record: AbilityRecord): void {
    this.#undismissed.delete(record);
    record.dismiss();
  }
}
