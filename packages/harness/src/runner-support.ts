// What the entries and the adapters for test runners need from the bundle. Users cannot import it.
export { admitTestRealm } from '@stagesim/kernel';
export { checkValue, rules } from './checks.ts';
export { createDevice } from './create-device.ts';
export { CrashWatch } from './matchers/crash-watch.ts';
export { matchers } from './matchers/index.ts';
export { saveFailedTest } from './recording/failed-test.ts';
