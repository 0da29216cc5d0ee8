import { createDevice } from 'stagesim';
import { onTestFinished } from 'vitest';
import { type AppShape, writeApp } from '#testing';

export async function newDevice(options = {}) {
  const device = await createDevice(options);
  onTestFinished(() => device.dispose());
  return device;
}

/** Installs a throw-away app on a new device. */
export async function installed(shape: AppShape, options = {}) {
  const device = await newDevice(options);
  return { device, app: await device.install(writeApp(shape)) };
}

export async function launched(shape: AppShape, options = {}) {
  const { device, app } = await installed(shape, options);
  return { device, app, entry: await app.launch() };
}

/** What `read` gains while `action` runs. */
export async function during<Item>(read: () => readonly Item[], action: () => Promise<unknown>) {
  const before = read().length;
  await action();
  return read().slice(before);
}

/** Methods that log their own name after `prefix`, for a class body or, with commas, an object. */
export function logging(prefix: string, names: string, separator = '\n') {
  const methods = names.trim().split(/\s+/);
  return methods.map((name) => `${name}() { console.info('${prefix}${name}'); }`).join(separator);
}

/** Lets a test drive an ability's context: `ability.call('use', 'startAbility', want)`. */
export const useContext = `
  use(method: string, ...args: Object[]) { return this.context[method](...args); }
  codeOf(method: string, ...args: Object[]) {
    try { return this.context[method](...args).then(() => 'resolved', (error) => 'rejected ' + error.code); }
    catch (error) { return 'threw ' + error.code; }
  }
  askFor(want: Object) {
    this.context.startAbilityForResult(want).then((result) => { this.results = [...(this.results ?? []), result]; });
  }`;

export const wantFor = (abilityName: string, more = {}) => ({
  bundleName: 'com.example.app',
  abilityName,
  ...more,
});

export const codesOf = (device) => device.diagnostics.map(({ code }) => code);

/** The module.json5 field that requests permissions, by their short names. */
export const requesting = (...names: string[]) => ({
  requestPermissions: names.map((name) => ({ name: `ohos.permission.${name}` })),
});
