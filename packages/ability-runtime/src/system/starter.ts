import type { Component } from '../bundles/installed-app.ts';
import { summarizeWant } from '../want/want.ts';
import { AbilityRecord, type Delivery, LaunchReason } from './ability-record.ts';
import type { AbilitySystem } from './ability-system.ts';
import { addressWant } from './caller-info.ts';
import { specifiedStartsOf } from './specified-starts.ts';
import { type Launch, StartRefusal, type StartRequest } from './start-request.ts';
import { resolveStart } from './start-rules.ts';

/** Turns a start request into a new or reused instance, by the target's launch type. */
export class Starter {
  readonly #system: AbilitySystem;
  #nextRequestCode = 1;

  constructor(system: AbilitySystem) {
    this.#system = system;
  }

  newRequestCode(): string {
    return String(this.#nextRequestCode++);
  }

  /** Throws a `StartRefusal`. `onAccepted` runs before anything is asked of the target. */
  start(request: StartRequest, onAccepted?: () => void): Launch {
    const targets = this.#resolve(request);
    onAccepted?.();
    const launch: Launch = {};
    if (targets.length === 1) this.#startComponent(request, targets[0] as Component, launch);
    else this.#reportChooser(request, targets, launch);
    return launch;
  }

  #resolve(request: StartRequest): Component[] {
    const { want, caller, at } = request;
    const origin = caller instanceof AbilityRecord && {
      ...caller.process?.realm.origin,
      callerInstance: caller.id,
    };
    const event = { type: 'want', ...origin, caller: caller.name, want: summarizeWant(want) } as const;
    try {
      const targets = resolveStart(this.#system.bundles, request);
      this.#system.trace.emit({
        ...event,
        ...(targets.length === 1 && { target: targets[0]?.manifest.name }),
      });
      return targets;
    } catch (refusal) {
      if (!(refusal instanceof StartRefusal)) throw refusal;
      this.#system.trace.emit({ ...event, errorCode: refusal.error.code });
      if (origin) this.#system.diagnose({ ...refusal.diagnostic, ...at });
      throw refusal;
    }
  }

  #reportChooser({ at }: StartRequest, targets: readonly Component[], launch: Launch): void {
    const names = targets.map(({ app, manifest }) => `${app.bundleName}/${manifest.name}`).join(', ');
    launch.failure = {
      severity: 'warning',
      code: 'SEVERAL_MATCHES',
      message: `The Want matches ${names}. A device asks the user, and nothing starts until then.`,
      remedy: 'Narrow the Want with bundleName or abilityName.',
      ...at,
    };
    this.#system.diagnose(launch.failure);
  }

  #startComponent(request: StartRequest, target: Component, launch: Launch): void {
    const delivery = { want: addressWant(request, target), launchReason: LaunchReason.START_ABILITY };
    const startInstance = (key: string): void => {
      launch.ability = this.#startInstance(target, delivery, key);
      if (request.caller instanceof AbilityRecord) launch.ability.callers.add(request.caller, request.result);
    };
    if (target.manifest.launchType !== 'specified') {
      startInstance('');
      return;
    }
    specifiedStartsOf(target.app).enqueue(this.#system, target, delivery.want, {
      onKey: startInstance,
      onDropped: (failure) => {
        launch.failure = failure;
      },
    });
  }

  #startInstance(target: Component, delivery: Delivery, key: string): AbilityRecord {
    const { missions } = this.#system;
    // An empty key never matches, so it behaves like multiton.
    const isUnique = target.manifest.launchType === 'singleton' || key !== '';
    const previous = isUnique
      ? missions.instancesOf(target).findLast(({ specifiedKey }) => specifiedKey === key)
      : undefined;
    if (previous?.isLive) {
      missions.bringToFront(previous, delivery);
      return previous;
    }
    const record = missions.create(target, delivery, key);
    missions.bringToFront(record);
    if (previous) previous.afterOnDestroy(() => record.load());
    else record.load();
    return record;
  }
}
