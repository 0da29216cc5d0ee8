import { createDevice } from 'stagesim';
import { onTestFinished } from 'vitest';
import { type AppShape, writeApp } from '#testing';

const kits = `
  import { fileIo as fs, fileUri, hash } from '@kit.CoreFileKit';
  import { preferences, relationalStore } from '@kit.ArkData';
  const codeOf = (action) => { try { action(); } catch (error) { return error.code; } };
  const rejection = (promise) => promise.then(() => undefined, (error) => error.code);`;

/** Launches an app whose ability has these methods. They may use `codeOf`, `rejection` and the data kits. */
export async function launchWith(methods: string, shape: AppShape = {}) {
  const device = await createDevice({ strict: true });
  onTestFinished(() => device.dispose());
  const imports = kits + (shape.imports ?? '');
  const project = writeApp({ ...shape, imports, abilities: { EntryAbility: methods } });
  const app = await device.install(project);
  await app.launch();
  return {
    device,
    app,
    project,
    call: (method: string, ...args: unknown[]) => app.ability('EntryAbility').call(method, ...args),
    async restart() {
      await app.kill();
      await app.launch();
    },
    diagnostics: (code: string) => device.diagnostics.filter((diagnostic) => diagnostic.code === code),
  };
}

/** What the body of an async method of the ability returns. `dir` is its `filesDir`. */
export async function resultOf(body: string, shape?: AppShape) {
  const { call } = await launchWith(`async run() { const dir = this.context.filesDir; ${body} }`, shape);
  return call('run');
}
