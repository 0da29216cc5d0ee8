import { failure, type Realm, type SourceLocation, type StagesimError } from '@stagesim/kernel';
import type { StandInUse } from '../contract.ts';
import { howToSupply } from './advice.ts';

interface Entry {
  readonly location: SourceLocation | undefined;
  time: number;
  turn: number;
}

/** One thread's record of the stand-ins that it has used. */
export class Usage {
  readonly #entries = new Map<string, Entry>();
  readonly #realm: Realm;
  readonly #onStrictViolation: ((error: StagesimError) => void) | undefined;
  #turns = 0;

  constructor(realm: Realm, onStrictViolation: ((error: StagesimError) => void) | undefined) {
    this.#realm = realm;
    this.#onStrictViolation = onStrictViolation;
  }

  get uses(): StandInUse[] {
    const now = this.#realm.loop.now();
    return Array.from(this.#entries, ([api, { location, time, turn }]) => {
      return { api, ...location, isRecent: time === now, turn };
    });
  }

  /** In strict mode this throws each time, so that an app that catches the error gets no fake value. */
  record(api: string): void {
    const known = this.#entries.get(api);
    const entry = known ?? { location: this.#realm.callerLocation(), time: 0, turn: 0 };
    entry.time = this.#realm.loop.now();
    entry.turn = ++this.#turns;
    if (!known) {
      this.#entries.set(api, entry);
      this.#realm.emit({ type: 'unsimulated', api, ...entry.location });
    }
    if (!this.#onStrictViolation) return;

    const message = `${api} is not simulated, and strict mode allows no stand-in.`;
    if (!known) {
      const remedy = `${howToSupply(api)} Or run without strict mode.`;
      this.#onStrictViolation(
        failure('run', { code: 'UNSIMULATED_API', message, remedy, ...entry.location }),
      );
    }
    throw new this.#realm.intrinsics.Error(message);
  }
}
