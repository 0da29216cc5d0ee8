import { isRecord, lazyFor } from '@stagesim/kernel';
import { declaredMonitors, startMonitors } from './monitor.ts';
import { hasTrack, observeV1, trackProperty } from './observed-v1.ts';
import { traceProperty } from './observed-v2.ts';
import { OBSERVED_V2, type State } from './state.ts';
import { type DependencyTracker, Observer, type Source } from './tracker.ts';

type AppClass = new (...args: unknown[]) => object;

/** The cached result of one @Computed getter of one instance. */
class Computation extends Observer {
  readonly #tracker: DependencyTracker;
  readonly #compute: () => unknown;
  readonly #readers: Source = new Set();
  #result: { value: unknown } | undefined;

  constructor(tracker: DependencyTracker, compute: () => unknown) {
    super();
    this.#tracker = tracker;
    this.#compute = compute;
  }

  get(): unknown {
    this.#tracker.read(this.#readers);
    this.#result ??= { value: this.#tracker.track(this, this.#compute) };
    return this.#result.value;
  }

  override invalidate(): void {
    if (!this.#result) return;
    this.#result = undefined;
    this.#tracker.write(this.#readers);
  }
}

function computed(state: State, key: string, { get: compute }: PropertyDescriptor): PropertyDescriptor {
  const computeFor = (instance: object) => () => state.runAs('Computed', () => compute?.call(instance));
  const computationOf = lazyFor((instance: object) => new Computation(state.tracker, computeFor(instance)));
  function get(this: object): unknown {
    return computationOf(this).get();
  }
  function set(): void {
    throw new Error(`@Computed ${key} is readonly, cannot set value for it`);
  }
  return { ...state.realm.adopt({ get, set }), configurable: true };
}

/** Gives the object that `new` is to return, for an instance that was made as one of the class `created`. */
type AfterConstruct = (instance: object, created: AppClass) => unknown;

/** A proxy of the class that applies `finish` to each new instance. */
function intercept({ realm }: State, base: AppClass, finish: AfterConstruct): AppClass {
  const { construct } = realm.global.Reflect;
  return new Proxy(base, {
    construct: (target, args, created) =>
      finish(construct(target, args, created), created as AppClass) as object,
  });
}

function observedV2(state: State, base: AppClass): AppClass {
  if (hasTrack(base.prototype)) {
    throw new Error(`${base.name}: invalid use of V1 @Track decorator inside V2 @ObservedV2 class.`);
  }
  Object.defineProperty(base.prototype, OBSERVED_V2, { value: base.prototype });
  return intercept(state, base, (instance, created) => {
    // Monitors start once, when the last decorated constructor has set its fields.
    if (created.prototype[OBSERVED_V2] === base.prototype) startMonitors(state, instance);
    return instance;
  });
}

function monitorDecorator(isSynchronous: boolean): unknown {
  return (...args: unknown[]) =>
    (prototype: object, _key: string, { value: callback }: PropertyDescriptor): void => {
      const paths = args.filter((argument) => !isRecord(argument)).map(String);
      declaredMonitors(prototype).push({ paths, callback, isSynchronous });
    };
}

/** The decorators that exist at run time. The others are syntax, and the compiler removes them. */
export const stateDecorators: Readonly<Record<string, (state: State) => unknown>> = {
  Observed: (state) => (base: AppClass) => intercept(state, base, (instance) => observeV1(state, instance)),
  Track: (state) => (prototype: object, key: string) => trackProperty(state, prototype, key),
  ObservedV2: (state) => (base: AppClass) => observedV2(state, base),
  Trace: (state) => (owner: object, key: string) => traceProperty(state, owner, key),
  Computed: (state) => (_owner: object, key: string, getter: PropertyDescriptor) =>
    computed(state, key, getter),
  Monitor: () => monitorDecorator(false),
  SyncMonitor: () => monitorDecorator(true),
};
