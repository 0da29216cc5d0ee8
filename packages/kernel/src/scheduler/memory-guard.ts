import type { SourceLocation } from '@stagesim/events';
import { bytesInUse, isHeapHalfFull, largestRealmSize, MEGABYTE } from '../host/memory.ts';

/** A realm whose memory is limited. */
export interface GuardedRealm {
  readonly realm: object;
  /** A buffer that belongs to the realm. */
  allocate(bytes: number): ArrayBuffer;
  /** Roughly how many bytes its code has made that are still alive, in the realm or outside it. */
  estimateLiveBytes(): number;
  /** The code that most likely took its memory. */
  locateGrowth(): SourceLocation | undefined;
}

/** A realm that stays just under the limit is measured again after this share of the limit, and no sooner. */
export const MIN_GROWTH_SHARE = 1 / 8;

/** Markers that are being measured, which must not be collected. */
const markers = new Set<ArrayBuffer>();
/** The devices of one thread measure in turn, so that none takes another's marker for its own. */
let lastMeasurement: Promise<unknown> = Promise.resolve();

/**
 * The size of one realm. V8 lists the sizes of realms without names, so this one gets a marker buffer that
 * makes it the largest. Nothing writes to the marker, so it takes no real memory.
 */
async function sizeOf(realm: GuardedRealm, largest: number): Promise<number> {
  const marker = realm.allocate(largest);
  markers.add(marker);
  const marked = await largestRealmSize();
  markers.delete(marker);
  // Frees it now, so that the next measurement does not count it.
  structuredClone(marker, { transfer: [marker] });
  return marked - largest;
}

/**
 * Limits what each realm keeps from task to task. Growth of Node's memory only triggers a measurement. That
 * counts what V8 finds alive in the realm, and so not garbage, the host or other realms.
 */
export class MemoryGuard {
  readonly limitBytes: number;
  /** Ends the process of this realm. */
  onExceeded: (realm: object, at: SourceLocation | undefined) => void = () => undefined;
  /** Some realm may hold half the limit, so it is worth noting which code takes memory. */
  isNearLimit = false;
  readonly realms = new Set<GuardedRealm>();
  #latest = bytesInUse();
  /** The least that was in use since the last measurement. */
  #lowest = this.#latest;
  /** How much the realms can grow before one may be over the limit. */
  #headroom: number;

  constructor(limitMb: number) {
    this.limitBytes = limitMb * MEGABYTE;
    this.#headroom = this.limitBytes;
  }

  /** How much Node's memory has grown since the last reading, garbage included. It takes a microsecond. */
  readGrowth(): number {
    const before = this.#latest;
    this.#latest = bytesInUse();
    this.#lowest = Math.min(this.#lowest, this.#latest);
    this.isNearLimit = this.#latest - this.#lowest > this.#headroom - this.limitBytes / 2;
    return this.#latest - before;
  }

  needsMeasuring(): boolean {
    this.readGrowth();
    return this.#latest - this.#lowest > this.#headroom && this.realms.size > 0;
  }

  measure(): Promise<void> {
    const measurement = lastMeasurement.then(() => this.#measure());
    lastMeasurement = measurement.catch(() => undefined);
    return measurement;
  }

  async #measure(): Promise<void> {
    const largest = await largestRealmSize();
    this.#lowest = bytesInUse();
    let largestLeft = largest > this.limitBytes ? 0 : largest;
    for (const guarded of largest > this.limitBytes ? [...this.realms] : []) {
      const size = await sizeOf(guarded, largest);
      if (size <= this.limitBytes) largestLeft = Math.max(largestLeft, size);
      else this.onExceeded(guarded.realm, guarded.locateGrowth());
    }
    // V8 counts the strings inside a platform object as the host's. Before Node's heap fills up, estimate
    // those too.
    for (const guarded of isHeapHalfFull() ? [...this.realms] : []) {
      if (guarded.estimateLiveBytes() > this.limitBytes)
        this.onExceeded(guarded.realm, guarded.locateGrowth());
    }
    this.#headroom = Math.max(this.limitBytes - largestLeft, this.limitBytes * MIN_GROWTH_SHARE);
    this.readGrowth();
  }
}
