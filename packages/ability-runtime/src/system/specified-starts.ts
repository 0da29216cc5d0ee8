import type { Diagnostic } from '@stagesim/events';
import { type Cancel, Fifo, lazyFor, type Task } from '@stagesim/kernel';
import type { Component, InstalledApp } from '../bundles/installed-app.ts';
import type { Want } from '../want/want.ts';
import type { AbilityManagerService } from './ability-manager-service.ts';
import { setDeadline, Timeout } from './deadline.ts';

interface KeyListener {
  onKey(key: string): void;
  onDropped(failure: Diagnostic): void;
}

function dropped({ manifest }: Component, cause: string): Diagnostic {
  return {
    severity: 'error',
    code: 'ACCEPT_WANT_UNANSWERED',
    ...manifest.at,
    message: `The start of ${manifest.name} was dropped, because ${cause}.`,
    remedy: 'Let the AbilityStage be created and return a key in time; a rejection is not noticed.',
  };
}

/** Asks the target's AbilityStage for the instance key, and calls `done` whatever comes of it. */
function askForKey(
  system: AbilityManagerService,
  target: Component,
  want: Want,
  listener: KeyListener,
  done: Task,
): void {
  if (!target.app.isInstalled) {
    listener.onDropped(dropped(target, 'its app was uninstalled'));
    done();
    return;
  }
  const process = system.processes.forModule(target.app, target.module);
  const cleanups: Cancel[] = [];
  let isOpen = true;
  const close = (outcome: Task): void => {
    if (!isOpen) return;
    isOpen = false;
    outcome();
    for (const cleanup of cleanups) cleanup();
    system.loop.post(done);
  };
  const giveUpAfter = (limitMs: number): void => {
    const failure = dropped(target, `onAcceptWant gave no key within ${limitMs} ms`);
    const giveUp = (): void => {
      process.realm.diagnose(failure);
      listener.onDropped(failure);
    };
    cleanups.push(setDeadline(system, limitMs, () => close(giveUp)));
  };
  const onExit = (): void =>
    close(() => listener.onDropped(process.failure ?? dropped(target, 'its process ended')));

  cleanups.push(process.claim(target.module, onExit));
  giveUpAfter(Timeout.acceptWantOverall);
  // The stage is made with no Want, so no startup task's matchRules can match.
  process.realm.loop.post(() =>
    process.withStage(target.module, undefined, (stage) => {
      if (!isOpen) return;
      giveUpAfter(Timeout.acceptWant);
      const onKey = (key: string): void => system.loop.post(() => close(() => listener.onKey(key)));
      process.realm.loop.post(() => stage.acceptWant(want, onKey));
    }),
  );
}

/** An app's `specified` starts are handled one at a time, in order of arrival. */
class SpecifiedStarts {
  readonly #waiting = new Fifo<Task>();

  enqueue(system: AbilityManagerService, target: Component, want: Want, listener: KeyListener): void {
    const releaseHold = system.scheduler.hold();
    const next = (): void => {
      releaseHold();
      this.#waiting.shift();
      this.#waiting.peek()?.();
    };
    this.#waiting.push(() => askForKey(system, target, want, listener, next));
    if (this.#waiting.size === 1) this.#waiting.peek()?.();
  }
}

export const specifiedStartsOf = lazyFor((_app: InstalledApp) => new SpecifiedStarts());
