// `@ohos/hypium` for a project that has not installed it: the release on npm, and the names that came later.
import { pinsEarlyRelease, registerFramework, reportLateFailure } from '@ohos.stagesim.hypium';
import * as released from 'hypium-release';

export * from 'hypium-release';

const { Core, Hypium } = released;
const service = (name) => Core.getInstance().getDefaultService(name);

const shared = new Map();
Hypium.set = (key, value) => void shared.set(key, value);
Hypium.get = (key) => shared.get(key);
Hypium.registerAssert = (matcher) => service('expect').addMatchers({ [matcher.name]: matcher });
Hypium.unregisterAssert = (matcher) => void delete service('expect').matchers[matcher.name ?? matcher];

export class SkipError extends Error {
  name = 'SkipError';
}

/** The hooks of the open `describe` calls that also apply to the suites inside them. */
let inherited = { before: [], after: [] };

export function describe(name, define) {
  const suites = service('suite');
  if (!suites) return;
  const { currentRunningSuite } = suites;
  const stack = [...suites.suitesStack];
  const outer = inherited;
  inherited = { before: [...outer.before], after: [...outer.after] };
  released.describe(name, () => {
    for (const hook of outer.before) released.beforeEach(hook);
    define();
    for (const hook of outer.after) released.afterEach(hook);
  });
  inherited = outer;
  // After a nested suite, the npm release forgets which suite it was defining.
  Object.assign(suites, { currentRunningSuite, suitesStack: stack });
}

export function beforeEachIt(hook) {
  inherited.before.push(hook);
  released.beforeEach(hook);
}

export function afterEachIt(hook) {
  inherited.after.unshift(hook);
  released.afterEach(hook);
}

/**
 * Up to 1.0.6 a case's result is final when its body ends, and `afterEach` runs even if the body threw.
 * Tests written for those releases rely on both.
 */
function endWithBody(spec) {
  const run = spec.asyncRun;
  spec.asyncRun = async (core) => {
    // Under a stress count the same spec runs again.
    Object.defineProperty(spec, 'fail', { value: spec.fail, writable: true });
    try {
      await run.call(spec, core);
    } catch (error) {
      spec[error?.name === 'AssertException' ? 'fail' : 'error'] = error;
      service('spec').setStatus(true);
    }
    const { fail } = spec;
    Object.defineProperty(spec, 'fail', { configurable: true, get: () => fail, set: reportLateFailure });
  };
}

export function it(name, attributes, body, timeoutMs) {
  const config = service('config');
  if (!config) return;
  const { timeout } = config;
  config.timeout = timeoutMs > 0 ? timeoutMs : timeout;
  released.it(name, attributes, body);
  config.timeout = timeout;
  const spec = service('suite').currentRunningSuite.specs.at(-1);
  if (spec && !Object.hasOwn(spec, 'asyncRun') && pinsEarlyRelease()) endWithBody(spec);
}

function skipping(register, listName) {
  const withReason =
    (skipReason) =>
    (...args) => {
      const list = service('suite')?.currentRunningSuite[listName] ?? [];
      const known = list.length;
      register(...args);
      for (const added of list.slice(known)) Object.assign(added, { isSkip: true, skipReason });
    };
  return Object.assign(withReason(''), { reason: withReason });
}

export const xit = skipping(it, 'specs');
export const xdescribe = skipping(describe, 'childSuites');

export function expect(actual) {
  const matchers = released.expect(actual);
  const spec = service('spec')?.getCurrentRunningSpec();
  matchers.message = (text) => {
    if (spec) spec.expectMsg = text;
    return matchers;
  };
  return matchers;
}

registerFramework({ Core, Hypium });
