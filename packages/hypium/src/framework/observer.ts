// The parts of Hypium that a run observes. They have kept their shape since its first release.
import type { Realm } from '@stagesim/kernel';

export interface Skippable {
  readonly description: string;
  readonly isSkip?: boolean;
  readonly skipReason?: string | null;
}

/** Hypium's record of one `it`. */
export interface Spec extends Skippable {
  readonly error?: unknown;
  readonly fail?: unknown;
  /** From `expect(…).message(…)`. */
  readonly expectMsg?: string;
  /** Early releases collect failed assertions here, and do not throw. */
  readonly result?: { readonly failExpects?: readonly unknown[] };
}

/** Hypium's record of one `describe`. */
export interface Suite extends Skippable {
  specs: Spec[];
  childSuites: Suite[];
  readonly hookError?: unknown;
}

type Method = (...args: unknown[]) => unknown;

interface Services {
  suite: { readonly rootSuite: Suite; execute: Method; getCurrentRunningSuite(): Suite };
  spec: { getCurrentRunningSpec(): Spec };
  expect: { readonly matchers: Record<string, Method>; wrapMatchers: Method };
}

interface Core {
  execute: Method;
  /** `undefined` until `hypiumTest` is called. */
  getDefaultService<Name extends keyof Services>(name: Name): Services[Name];
  subscribeEvent(kind: 'spec' | 'suite', monitor: unknown): void;
}

/** The exports of `@ohos/hypium` that a run uses. */
export interface Framework {
  readonly Core: { getInstance(): Core };
  readonly Hypium: unknown;
}

export interface FrameworkListener {
  /** Every case is defined and none has run. Cases may be taken out of the tree. */
  defined(root: Suite): void;
  suiteStarted(suite: Suite): void;
  suiteDone(suite: Suite): void;
  specStarted(spec: Spec): void;
  specDone(spec: Spec): void;
  asserted(): void;
}

/** Makes `before` run ahead of each call of a method, which is otherwise left as it is. */
function runBefore(realm: Realm, owner: object, name: string, before: () => void): void {
  const method: Method = Reflect.get(owner, name);
  function wrapper(this: unknown, ...args: unknown[]): unknown {
    before();
    return Reflect.apply(method, this, args);
  }
  Reflect.set(owner, name, realm.adopt(wrapper));
}

/** An `expect(x)` with no matcher called asserts nothing, so the matchers are what is counted. */
function countAssertions(realm: Realm, service: Services['expect'], asserted: () => void): void {
  const counted = new WeakSet<object>();
  // A test may register a matcher of its own at any time.
  runBefore(realm, service, 'wrapMatchers', () => {
    for (const [name, matcher] of Object.entries(service.matchers)) {
      if (counted.has(matcher)) continue;
      runBefore(realm, service.matchers, name, asserted);
      counted.add(service.matchers[name] as Method);
    }
  });
}

/** Subscribes to the framework as its own reporters do. */
export function observe(realm: Realm, { Core }: Framework, listener: FrameworkListener): void {
  const core = Core.getInstance();
  runBefore(realm, core, 'execute', () => {
    const suites = core.getDefaultService('suite');
    const specs = core.getDefaultService('spec');
    const monitor = realm.adopt({
      suiteStart: () => listener.suiteStarted(suites.getCurrentRunningSuite()),
      suiteDone: () => listener.suiteDone(suites.getCurrentRunningSuite()),
      specStart: () => listener.specStarted(specs.getCurrentRunningSpec()),
      specDone: () => listener.specDone(specs.getCurrentRunningSpec()),
    });
    core.subscribeEvent('suite', monitor);
    core.subscribeEvent('spec', monitor);
    countAssertions(realm, core.getDefaultService('expect'), () => listener.asserted());
    runBefore(realm, suites, 'execute', () => listener.defined(suites.rootSuite));
  });
}
