import { createDevice } from 'stagesim';
import { onTestFinished } from 'vitest';
import { writeApp } from '#testing';

export const WORK = 'entry/src/main/ets/Work.ets';

interface Extras {
  /** More files under ets/. */
  files?: Record<string, string>;
  [option: string]: unknown;
}

/** An app that calls the `main(context)` of `source` from its ability's `onCreate`. */
export function writeWork(source: string, files: Record<string, string> = {}) {
  const helpers = `export const log = (...parts) => console.info(parts.map((part) => typeof part === 'object' ? JSON.stringify(part) : String(part)).join(' '));
    export const sleep = (ms: number) => new Promise<void>((resolve) => setTimeout(resolve, ms));
    export async function codeOf(work) {
      let pending;
      try { pending = work(); } catch (error) { return 'threw ' + error.code; }
      return Promise.resolve(pending).then(() => 'resolved', (error) => 'rejected ' + error.code);
    }`;
  const imports = `import { ArkTSUtils, collections, taskpool } from '@kit.ArkTS'; import { codeOf, log, sleep } from './helpers';`;
  const all = { 'helpers.ets': helpers, 'Work.ets': imports + source, ...files };
  return writeApp({
    imports: `import { main } from './Work';`,
    abilities: {
      EntryAbility: `onCreate() { main(this.context).catch((error) => console.error('main failed', error.message, error.stack)); }`,
    },
    main: Object.fromEntries(Object.entries(all).map(([name, text]) => [`ets/${name}`, text])),
  });
}

export async function launchAt(path: string, options = {}) {
  const device = await createDevice(options);
  onTestFinished(() => device.dispose());
  await (await device.install(path)).launch();
  await device.runTimers();
  await device.dispose();
  return device;
}

export const run = (source: string, { files, ...options }: Extras = {}) =>
  launchAt(writeWork(source, files), options);

export const logsOf = async (source: string, extras?: Extras) => (await run(source, extras)).logs;

export const timedLogs = (device) =>
  device.events
    .filter(({ type }) => type === 'log')
    .map(({ time, thread, message }) => `${time} ${thread} ${message}`);
