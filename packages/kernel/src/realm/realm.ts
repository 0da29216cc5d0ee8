import { performance } from 'node:perf_hooks';
import { types } from 'node:util';
import type {
  Diagnostic,
  EventDraft,
  EventOrigin,
  LogEvent,
  LogLevel,
  SourceLocation,
} from '@stagesim/events';
import type { Logger } from 'pino';
import { Adopter } from '../context/adopter.ts';
import { createContext, type Intrinsics, type RealmContext, type RealmGlobal } from '../context/context.ts';
import { createConsole } from '../globals/console.ts';
import { restrictEngine } from '../globals/engine.ts';
import { RealmLocale } from '../globals/locale.ts';
import { installDate, timerGlobals, withVirtualClock } from '../globals/timers.ts';
import { claimRejections, interceptRejections } from '../host/rejections.ts';
import {
  type ModuleExports,
  type Program,
  type ProgramFactory,
  type ProgramHost,
  scriptOf,
} from '../program/program.ts';
import { formatStack, topFrame } from '../program/stack.ts';
import { noteOrigin } from '../program/written-names.ts';
import type { EventLoop } from '../scheduler/event-loop.ts';
import type { AppLog } from '../tracing/app-log.ts';
import type { Profiler } from '../tracing/instruments.ts';
import { defineValue, isFunction } from '../values/objects.ts';
import { seededRandom } from '../values/random.ts';
import { Activity } from './activity.ts';
import { MemoryWatch } from './memory-watch.ts';

/** The platform as one thread sees it. */
export interface RealmPlatform extends ProgramHost {
  /** A global that the realm lacks, or `undefined` if there is none. Asked until it gives one. */
  resolveGlobal(name: string): unknown;
  /** A member of the SDK type `api` that its `PlatformObject` lacks, or `undefined` if there is none. */
  missingMember(api: string, name: string): unknown;
  /** Hears of the realm's own prototype for each platform class, and may change it. */
  onPrototype?(api: string, prototype: object): void;
}

export interface RealmOptions {
  readonly origin: EventOrigin;
  readonly loop: EventLoop;
  readonly program: Program;
  /** What `Date.now()` gives at virtual time 0. */
  readonly epoch: number;
  /** The device's language now. It is the default locale of `Intl` and of the `toLocale…` methods. */
  readonly language?: () => string;
  readonly randomSeed: number;
  readonly log: AppLog;
  readonly profiler?: Profiler;
  readonly createPlatform: (realm: Realm) => RealmPlatform;
  readonly emit: (event: EventDraft) => void;
  readonly onUncaught: (error: unknown) => void;
  readonly onUnhandledRejection: (reason: unknown, promise: Promise<unknown>) => void;
}

export interface Deferred {
  readonly promise: Promise<unknown>;
  resolve(value?: unknown): void;
  reject(reason: unknown): void;
}

/** Changes what app code reads from the clock and from `Math.random`, and nothing else. */
export interface Distortion {
  time(epochMs: number): number;
  random(value: number): number;
}

/** Work that this realm does for another thread. */
export interface Errand {
  readonly thread: string;
  /** The line in that thread's code that asked for it. */
  readonly at: SourceLocation | undefined;
}

/** Our own frames take up part of each stack before they are filtered out. */
const STACK_DEPTH = 60;

/** Real milliseconds between two looks at a running loop. */
const LOOP_CHECK_MS = 2;

/** One thread's JavaScript world: its globals, module instances and microtask queue. */
export class Realm {
  readonly origin: EventOrigin;
  readonly loop: EventLoop;
  distortion: Distortion | undefined;
  readonly #options: RealmOptions;
  readonly #context: RealmContext;
  readonly #adopter: Adopter;
  readonly #files: ReturnType<ProgramFactory>;
  readonly #activity: Activity;
  readonly #memory: MemoryWatch | undefined;
  #loopCheckedAt = 0;
  /** The reasons of the unhandled rejections that Node has reported and no task has passed on yet. */
  readonly #rejections = new Map<Promise<unknown>, unknown>();
  readonly #diagnosed = new Set<string>();
  #logger: Logger | undefined;
  #errand: Errand | undefined;
  #endError: Error | undefined;
  #depth = 0;
  #alive = true;

  constructor(options: RealmOptions) {
    this.origin = options.origin;
    this.loop = options.profiler?.follow(options.loop) ?? options.loop;
    this.#options = options;
    this.#context = createContext();
    this.#activity = new Activity(options.program);
    this.#memory =
      this.loop.memory && new MemoryWatch(this, this.loop.memory, this.#activity, options.program);
    this.#adopter = new Adopter(this.#context, {
      beforeHostCall: () => {
        this.#unwindIfEnded();
        this.#memory?.notePlatformCall();
      },
      adoptPromise: (promise) => this.#adoptPromise(promise),
      missingMember: (api, name) => this.adopt(platform.missingMember(api, name)),
      onPrototype: (api, prototype) => platform.onPrototype?.(api, prototype),
    });
    const platform = options.createPlatform(this);
    this.#installGlobals(platform);
    claimRejections(this.intrinsics.Promise.prototype, (reason, promise) => {
      this.#rejections.set(promise, reason);
      this.loop.post(() => {
        this.#rejections.delete(promise);
        options.onUnhandledRejection(reason, promise);
      });
    });
    const factory = scriptOf(options.program).runInContext(this.global) as ProgramFactory;
    this.#files = factory(
      this.adopt({
        importValue: (specifier: string, name: string) => platform.importValue(specifier, name),
        exportNames: (specifier: string) => platform.exportNames(specifier),
      }),
      { files: this.#activity.files, checkLoop: () => this.#checkLoop() },
    );
  }

  get global(): RealmGlobal {
    return this.#context.global;
  }

  get intrinsics(): Intrinsics {
    return this.#context.intrinsics;
  }

  /** This thread's pino logger. It is made on first use, since loading pino takes time. */
  get logger(): Logger {
    this.#logger ??= this.#options.log.child(this.origin, (event) => this.emit(event));
    return this.#logger;
  }

  /** The device's level. An app may raise its logger's level, but not go below this. */
  get lowestLogLevel(): LogLevel {
    return this.#options.log.level;
  }

  get alive(): boolean {
    return this.#alive;
  }

  /** The reasons of the unhandled rejections that the realm's end kept from `onUnhandledRejection`. */
  get unreportedRejections(): unknown[] {
    return [...this.#rejections.values()].filter((reason) => !this.#endError || reason !== this.#endError);
  }

  /** Virtual time as app code reads it, in milliseconds since 1970. */
  epochNow(): number {
    const now = this.#options.epoch + this.loop.readClock();
    return this.distortion?.time(now) ?? now;
  }

  /**
   * The realm's own version of a host value. Plain objects, arrays, errors and other built-ins are
   * copied deeply; functions adopt what they return and throw; a `PlatformObject` keeps its identity.
   * Instances of other host classes, and values that already belong to a realm, pass unchanged.
   */
  adopt<Value>(value: Value): Value {
    return this.#adopter.adopt(value) as Value;
  }

  /**
   * Runs host code that touches app values, as one native-to-JS call of the device: what it throws
   * is an uncaught exception, and microtasks run when the outermost such call returns.
   * Gives `undefined` if the work threw or the realm has ended.
   */
  enter<Result>(work: () => Result): Result | undefined {
    if (!this.#alive) return undefined;
    if (this.#depth === 0) {
      interceptRejections();
      this.#memory?.enter();
    }
    this.#depth += 1;
    this.#options.profiler?.enter();
    try {
      return work();
    } catch (error) {
      if (this.#alive) this.#options.onUncaught(error);
      return undefined;
    } finally {
      this.#options.profiler?.leave();
      if (this.#depth === 1 && this.#alive) this.#context.drain();
      this.#depth -= 1;
      if (this.#depth === 0) this.#memory?.leave();
    }
  }

  /** Calls an app function, if `target` is one, with adopted arguments. See `enter`. */
  call(target: unknown, self: unknown, ...args: unknown[]): unknown {
    if (!isFunction(target)) return undefined;
    this.#activity.callbacks.push(target);
    const result = this.enter(() => Reflect.apply(target, self, this.adopt(args)));
    this.#activity.callbacks.pop();
    return result;
  }

  /** Calls a method of an app object, if it has one. See `enter`. */
  callMethod(self: unknown, name: string, ...args: unknown[]): unknown {
    const method = this.enter(() => (self as ModuleExports | undefined)?.[name]);
    return this.call(method, self, ...args);
  }

  /** Evaluates a file of the program, once. It throws what the file throws, so call it within `enter`. */
  load(file: string): ModuleExports {
    const evaluate = this.#files[file];
    if (!evaluate) throw new Error(`Cannot find module '${file}'`);
    return evaluate();
  }

  /** A promise of the realm. Settling it adopts the value and counts as a call into the app. */
  defer(): Deferred {
    let settle: Pick<Deferred, 'resolve' | 'reject'>;
    const promise = new this.intrinsics.Promise((resolve, reject) => {
      settle = { resolve, reject };
    });
    return {
      promise,
      resolve: (value) => void this.call(settle.resolve, undefined, value),
      reject: (reason) => void this.call(settle.reject, undefined, reason),
    };
  }

  /**
   * If `value` is a promise, follows it in the realm's microtask queue and returns true.
   * Without `onRejected`, a rejection stays unhandled.
   */
  follow(
    value: unknown,
    onFulfilled: (value: unknown) => void,
    onRejected?: (reason: unknown) => void,
  ): boolean {
    if (!types.isPromise(value)) return false;
    this.call(this.intrinsics.Promise.prototype.then, value, onFulfilled, onRejected);
    return true;
  }

  emit(event: EventDraft): void {
    if (!this.#alive) return;
    const thread = this.#errand && { thread: this.#errand.thread };
    // Spreading objects of so many shapes is several times slower.
    this.#options.emit(Object.assign({}, this.origin, thread, event));
  }

  /** Writes a line of the app's log. */
  log(level: LogLevel, message: string, source?: Pick<LogEvent, 'tag' | 'domain' | 'thread'>): void {
    if (this.#alive)
      this.logger[level]({ thread: this.#errand?.thread ?? this.origin.thread, ...source }, message);
  }

  /** What `work` reports through this realm belongs to the other thread, and by default to its line. */
  onBehalfOf<Result>(errand: Errand, work: () => Result): Result {
    const outer = this.#errand;
    this.#errand = errand;
    try {
      return work();
    } finally {
      this.#errand = outer;
    }
  }

  /** Without a location of its own, the diagnostic points at the app line now running. */
  diagnose(diagnostic: Diagnostic): void {
    const location = diagnostic.file ? undefined : this.callerLocation();
    this.emit({ type: 'diagnostic', ...diagnostic, ...location });
  }

  /** Like `diagnose`, unless this thread has already said the same of the same line. */
  diagnoseOnce(diagnostic: Diagnostic): void {
    const located = { ...diagnostic, ...(diagnostic.file ? undefined : this.callerLocation()) };
    const key = [located.severity, located.file, located.line, located.message].join('\n');
    if (this.#diagnosed.has(key)) return;
    this.#diagnosed.add(key);
    this.emit({ type: 'diagnostic', ...located });
  }

  /** The innermost app line on the current stack. */
  callerLocation(): SourceLocation | undefined {
    return topFrame(String(new this.intrinsics.Error().stack)) ?? this.#errand?.at;
  }

  /** Runs host work that the app can make endless, such as SQL, so that a freeze in it names the app's line. */
  runBlocking<Result>(work: () => Result): Result {
    this.#activity.blockingCall = new this.intrinsics.Error();
    try {
      return work();
    } finally {
      this.#activity.blockingCall = undefined;
    }
  }

  /** Nothing of the realm runs again: no task, timer or microtask. */
  end(): void {
    this.#alive = false;
    this.loop.close();
    this.#memory?.end();
  }

  /**
   * After a freeze the watchdog has skipped every `finally`, so the call depth is stale.
   * Gives the top-level code or callback that never returned, or whose microtasks never ran out.
   */
  recoverFromFreeze(): SourceLocation | undefined {
    const place = this.#activity.takeFrozenPlace() ?? this.#errand?.at;
    this.#depth = 0;
    this.#errand = undefined;
    return place;
  }

  #checkLoop(): void {
    const now = performance.now();
    if (this.#alive && now - this.#loopCheckedAt > LOOP_CHECK_MS) {
      this.#loopCheckedAt = now;
      this.#activity.noteLoop(new this.intrinsics.Error(), now);
      if (this.#depth > 0) this.#memory?.checkLoop();
    }
    this.#unwindIfEnded();
  }

  // App code that is still on the stack of an ended process must have no further effect.
  #unwindIfEnded(): void {
    if (this.#alive || this.#depth === 0) return;
    this.#endError ??= new this.intrinsics.Error('The process has ended.');
    throw this.#endError;
  }

  #adoptPromise(promise: Promise<unknown>): Promise<unknown> {
    const deferred = this.defer();
    promise.then(
      (value) => this.loop.post(() => deferred.resolve(value)),
      (reason) => this.loop.post(() => deferred.reject(reason)),
    );
    return deferred.promise;
  }

  #installGlobals(platform: RealmPlatform): void {
    const { global, intrinsics } = this;
    const { program, randomSeed } = this.#options;
    intrinsics.Error.stackTraceLimit = STACK_DEPTH;
    intrinsics.Error.prepareStackTrace = (error, sites) => {
      noteOrigin(error, program, sites);
      return formatStack(program, sites);
    };
    const random = seededRandom(randomSeed);
    global.Math.random = this.adopt(() => {
      const value = random();
      return this.distortion?.random(value) ?? value;
    });
    restrictEngine(this.#context);
    installDate(this.#context, () => this.epochNow());
    const locale = new RealmLocale(this.#context, this.#options.language);
    locale.patchMethods();
    // Few apps name `Intl`, so it is prepared when one does.
    Reflect.deleteProperty(global, 'Intl');
    const createIntl = () => withVirtualClock(locale.patchIntl(), this.#context, () => this.epochNow());
    Object.assign(global, this.adopt({ ...timerGlobals(this), console: createConsole(this) }));

    // The platform has about a thousand globals; each is made when the app first names it.
    const resolve = (name: string | symbol): unknown => {
      if (typeof name !== 'string') return undefined;
      const value = name === 'Intl' ? createIntl() : this.adopt(platform.resolveGlobal(name));
      if (value !== undefined) defineValue(global, name, value);
      return value;
    };
    const lazyGlobals = new Proxy(Object.getPrototypeOf(global) as object, {
      has: (base, name) => name in base || resolve(name) !== undefined,
      get: (base, name, receiver) => {
        if (Object.hasOwn(global, name)) return Reflect.get(global, name);
        return name in base ? Reflect.get(base, name, receiver) : resolve(name);
      },
    });
    Object.setPrototypeOf(global, lazyGlobals);
  }
}
