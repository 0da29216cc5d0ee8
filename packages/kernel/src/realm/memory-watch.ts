import { formatLocation, type SourceLocation } from '../diagnostics.ts';
import { bytesInUse, collectGarbage, memoryUse } from '../scheduler/memory.ts';
import { type GuardedRealm, LEAST_STEP, type MemoryGuard } from '../scheduler/memory-guard.ts';
import type { Activity } from './activity.ts';
import { definitionOf, type Program } from './program.ts';
import type { Realm } from './realm.ts';
import { framesOf } from './stack.ts';

/**
 * Within a task, an app's buffers cannot be told from those that hold its files and databases,
 * so they count for less. They do not fill Node's heap, and are counted in full when the task ends.
 */
const BUFFER_WEIGHT = 1 / 4;

function weighedUse(): number {
  const { heap, buffers } = memoryUse();
  return heap + buffers * BUFFER_WEIGHT;
}

/** One realm's side of the memory limit: it stops a task that never yields, and finds the line to blame. */
export class MemoryWatch implements GuardedRealm {
  readonly realm: Realm;
  readonly #guard: MemoryGuard;
  readonly #activity: Activity;
  readonly #program: Program;
  readonly #ArrayBuffer: ArrayBufferConstructor;
  /** Near the limit, what each place has added, by its text. */
  readonly #growth = new Map<string, { readonly at: SourceLocation; bytes: number }>();
  /** By a function's source. Finding one searches the whole program. */
  readonly #definitions = new Map<string, SourceLocation | undefined>();
  #lastCallback: unknown;
  /** Near the limit: the bytes in use when the present call into the app began, and its last platform call. */
  #call: { readonly before: number; at?: Error } | undefined;
  /** The least that a loop of the present call has seen in use, and the growth at which to look closer. */
  #loop: { lowest: number; threshold: number } | undefined;

  constructor(realm: Realm, guard: MemoryGuard, activity: Activity, program: Program) {
    this.realm = realm;
    this.#guard = guard;
    this.#activity = activity;
    this.#program = program;
    this.#ArrayBuffer = realm.global.ArrayBuffer;
    guard.realms.add(this);
  }

  allocate(bytes: number): ArrayBuffer {
    return new this.#ArrayBuffer(bytes);
  }

  locateGrowth(): SourceLocation | undefined {
    const [most] = [...this.#growth.values()].sort((left, right) => right.bytes - left.bytes);
    if (most && most.bytes > this.#guard.limitBytes * LEAST_STEP) return most.at;
    return this.#definitionOf(this.#lastCallback) ?? this.#activity.recentLoop() ?? most?.at;
  }

  /** The outermost call into the app begins. */
  enter(): void {
    this.#loop = undefined;
    this.#call = this.#guard.isNearLimit ? { before: bytesInUse() } : undefined;
  }

  /** That call has returned, and its microtasks have run. */
  leave(): void {
    const callback = this.#activity.callbacks[0];
    this.#lastCallback = callback ?? this.#lastCallback;
    if (!this.#call) return;
    const bytes = bytesInUse() - this.#call.before;
    // After an `await`, the callback is the engine's own and has no place.
    const at =
      this.#definitionOf(callback) ??
      this.#activity.recentLoop() ??
      (this.#call.at && framesOf(this.#call.at)[0]);
    if (!at) return;
    const key = formatLocation(at);
    this.#growth.set(key, { at, bytes: bytes + (this.#growth.get(key)?.bytes ?? 0) });
  }

  notePlatformCall(): void {
    if (this.#call) this.#call.at ??= new this.realm.intrinsics.Error();
  }

  /** Called from a running loop. No other realm and no test runs meanwhile, so what survives is the app's. */
  checkLoop(): void {
    const { limitBytes } = this.#guard;
    const used = weighedUse();
    this.#loop ??= { lowest: used, threshold: limitBytes };
    const loop = this.#loop;
    loop.lowest = Math.min(loop.lowest, used);
    if (used - loop.lowest <= loop.threshold) return;
    collectGarbage();
    const kept = weighedUse() - loop.lowest;
    // The app's observers still run once the limit is passed, and their loops must not report it again.
    loop.threshold = kept > limitBytes ? Infinity : Math.max(limitBytes, kept + limitBytes * LEAST_STEP);
    if (kept > limitBytes) this.#guard.onExceeded(this.realm, this.realm.callerLocation());
  }

  end(): void {
    this.#guard.realms.delete(this);
  }

  #definitionOf(callback: unknown): SourceLocation | undefined {
    if (typeof callback !== 'function') return undefined;
    const source = Function.prototype.toString.call(callback);
    if (!this.#definitions.has(source)) this.#definitions.set(source, definitionOf(this.#program, callback));
    return this.#definitions.get(source);
  }
}
