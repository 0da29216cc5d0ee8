import { failure, type SourceLocation } from '@stagesim/events';
import type { Realm } from '@stagesim/kernel';
import type { PlatformOptions, StandInUse } from '../contract/platform.ts';
import { howToSupply } from './advice.ts';

interface Entry {
  readonly location: SourceLocation | undefined;
  readonly time: number;
  readonly lastUse: number;
}

type Listeners = Pick<PlatformOptions<unknown>, 'onStandInUse' | 'onStrictViolation'>;

/** One thread's record of the stand-ins in use. */
export class Usage {
  readonly #entries = new Map<string, Entry>();
  /** The APIs that this thread has used itself, as opposed to those that `note` was told of. */
  readonly #reported = new Set<string>();
  readonly #realm: Realm;
  readonly #listeners: Listeners;
  #useCount = 0;

  constructor(realm: Realm, listeners: Listeners) {
    this.#realm = realm;
    this.#listeners = listeners;
  }

  get uses(): StandInUse[] {
    const now = this.#realm.loop.now();
    return Array.from(this.#entries, ([api, { location, time, lastUse }]) => {
      return { api, ...location, isRecent: time === now, lastUse };
    });
  }

  /**
   * Counts a use and reports the first. Strict mode throws at each, so an app that catches it gets no fake
   * value.
   */
  record(api: string): void {
    const { onStandInUse, onStrictViolation } = this.#listeners;
    const isFirst = !this.#reported.has(api);
    const location = isFirst ? this.#realm.callerLocation() : this.#entries.get(api)?.location;
    this.#reported.add(api);
    this.note(api, location);
    onStandInUse?.(api, location);
    if (isFirst) this.#realm.emit({ type: 'unsimulated', api, ...location });
    if (!onStrictViolation) return;

    const message = `${api} is not simulated, and strict mode allows no stand-in.`;
    if (isFirst) {
      const remedy = `${howToSupply(api)} Or run without strict mode.`;
      onStrictViolation(failure('run', { code: 'UNSIMULATED_API', message, remedy, ...location }));
    }
    throw new this.#realm.intrinsics.Error(message);
  }

  /** Counts a use without reporting it. */
  note(api: string, at: SourceLocation | undefined): void {
    const location = this.#entries.get(api)?.location ?? at;
    this.#entries.set(api, { location, time: this.#realm.loop.now(), lastUse: ++this.#useCount });
  }
}
