import vm from 'node:vm';

/** A realm's global object. */
export type RealmGlobal = typeof globalThis & Record<string, unknown>;

/** Constructors as they were before app code could replace them. */
export type Intrinsics = Pick<
  typeof globalThis,
  'Object' | 'Array' | 'Map' | 'Set' | 'Date' | 'Promise' | 'Error' | 'TypeError' | 'RangeError'
>;

/** The host's side of a function that `forward` has made. `newTarget` is set under `new`. */
export type Invoke = (self: unknown, args: unknown[], newTarget: (() => unknown) | undefined) => unknown;

/**
 * V8 queues a promise reaction in the realm of its handler. A host function as a handler would
 * run outside the virtual clock, so the app only ever gets functions made by these helpers.
 */
export interface RealmContext {
  readonly global: RealmGlobal;
  readonly intrinsics: Intrinsics;
  /** A function of the realm that forwards calls and `new` to the host. */
  forward(invoke: Invoke): (...args: unknown[]) => unknown;
  /** Runs the realm's pending microtasks. */
  drain(): void;
}

const helpers = new vm.Script(
  `'use strict';
  ({
    intrinsics: { Object, Array, Map, Set, Date, Promise, Error, TypeError, RangeError },
    forward: (invoke) => function (...args) { return invoke(this, args, new.target); },
  })`,
  { filename: 'stagesim:realm' },
);

const emptyScript = new vm.Script('');

/** A new `vm` context, whose microtasks run only when it is drained. */
export function createContext(): RealmContext {
  const global = vm.createContext(vm.constants.DONT_CONTEXTIFY, { microtaskMode: 'afterEvaluate' });
  const { intrinsics, forward } = helpers.runInContext(global) as RealmContext;
  return {
    global: global as RealmGlobal,
    intrinsics,
    forward,
    drain: () => emptyScript.runInContext(global),
  };
}
