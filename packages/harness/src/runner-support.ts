// What the entries and the adapters for test runners need from the bundle. Users cannot import it.

export { checkValue, rules } from '@stagesim/device';
export { admitTestRealm } from '@stagesim/kernel';
export { createDevice } from './create-device.ts';
export { saveFailedTest } from './failed-test.ts';
export { CrashWatch } from './matchers/crash-watch.ts';
export { matchers } from './matchers/index.ts';
