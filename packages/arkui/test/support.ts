import { createDevice } from 'stagesim';
import { onTestFinished } from 'vitest';
import { type AppShape, writeApp } from '#testing';

export async function newDevice(options = {}) {
  const device = await createDevice(options);
  onTestFinished(() => device.dispose());
  return device;
}

/** Launches an app whose first page is `source`. */
export async function open(source: string, shape: AppShape = {}, options = {}) {
  const device = await newDevice(options);
  const app = await device.install(writeApp({ ...shape, pages: { Index: source, ...shape.pages } }));
  await app.launch();
  let seen = 0;
  /** What the app has logged since the last call. */
  const newLogs = () => {
    const { logs } = device;
    const fresh = logs.slice(seen);
    seen = logs.length;
    return fresh;
  };
  const codes = () => device.diagnostics.map(({ code }) => code);
  return { device, app, screen: device.screen, newLogs, codes };
}

/** An @Entry struct with these members, which builds `content` in a Column. */
export const entry = (members: string, content: string, decorator = '@Component') =>
  `@Entry ${decorator} struct Index {\n${members}\nbuild() { Column() {\n${content}\n} } }`;

/** Buttons that have an id and no text, each with the code that a click runs. */
export const buttons = (actions: Record<string, string>) =>
  Object.entries(actions)
    .map(([id, code]) => `Button().id('${id}').onClick(() => { ${code} })`)
    .join('\n');

/** Methods that log their own name after `prefix`. */
export const logging = (prefix: string, names: string) =>
  names
    .split(' ')
    .map((name) => `${name}() { console.info(\`${prefix}.${name}\`); }`)
    .join('\n');

/** The same, after the struct's own `name`. */
export const loggingAsNamed = (names: string) => logging(`\${this.name}`, names);
