import { createDevice, type Device, type DeviceOptions, type InstallOptions } from 'stagesim';
import { onTestFinished } from 'vitest';
import { type AppShape, writeApp } from '#testing';

export async function newDevice(options?: DeviceOptions) {
  const device = await createDevice(options);
  onTestFinished(() => device.dispose());
  return device;
}

/** `outcome` gives what a call returns or resolves to, or else the code of its error. */
const HELPERS = `
  async function outcome(work) { try { return await work(); } catch (error) { return error.code ?? error; } }
  const log = (...values) => console.info(values.map((v) => typeof v === 'string' ? v : JSON.stringify(v)).join(' '));
`;

/** Launches an app whose one ability has the methods in `body`. */
export async function launch(device: Device, body: string, shape: AppShape = {}, options?: InstallOptions) {
  const imports = `${shape.imports ?? ''}\n${HELPERS}`;
  const app = await device.install(
    writeApp({ ...shape, imports, abilities: { EntryAbility: body, ...shape.abilities } }),
    options,
  );
  return { app, ability: await app.launch() };
}

/** Runs `code` as the body of an async method of a launched ability, and gives what it returns. */
export async function evaluate(code: string, shape?: AppShape, options?: DeviceOptions) {
  const device = await newDevice(options);
  const { ability, app } = await launch(device, `async run() { ${code} }`, shape);
  const run = () => ability.call('run');
  return { device, app, run, result: await run() };
}

export const requesting = (...names: string[]) => ({
  requestPermissions: names.map((name) => ({ name: `ohos.permission.${name}` })),
});

export const codes = (device: Device) => device.diagnostics.map(({ code }) => code);
