import { createDevice } from 'stagesim';
import { onTestFinished } from 'vitest';
import { type AppShape, writeApp } from '#testing';

/** Manifest fields, and the code of the task's class. */
export interface TaskShape {
  /** Follows the line that logs `<name>.init`. The default returns `<name> result`. */
  init?: string;
  /** More of the class body. */
  body?: string;
  /** Code above the class. */
  top?: string;
  /** Replaces the whole file. */
  source?: string;
  [field: string]: unknown;
}

export interface ProfileShape {
  tasks?: Record<string, TaskShape>;
  /** By name; the library is `<name>.so`. */
  preloads?: Record<string, object>;
  /** Fields of what `onConfig` returns, beside a listener that logs. */
  config?: string;
  /** More of the config entry's class body. */
  configBody?: string;
}

export interface ModuleShape extends ProfileShape {
  type: 'feature' | 'shared' | 'har';
  /** More fields of the profile. */
  profile?: object;
}

export interface StartupShape extends ProfileShape, AppShape {
  modules?: Record<string, ModuleShape>;
}

export const pool = { runOnThread: 'taskPool' };
export const manual = { excludeFromAutoStart: true };
export const unwaited = { waitOnMainThread: false };
export const sleep = (ms: number) => `await new Promise<void>((resolve) => setTimeout(resolve, ${ms}));`;
export const after = (...dependencies: string[]) => ({ dependencies });
export const logsDependencies = (name: string) =>
  `onDependencyCompleted(name: string, result: Object) { console.info('${name} got', name, result); }`;

function taskSource(name: string, { init = `return '${name} result';`, body = '', top = '' }: TaskShape) {
  return `import { StartupTask } from '@kit.AbilityKit';
${top}
@Sendable
export default class Task extends StartupTask {
  async init(context) { console.info('${name}.init');
    ${init}
  }
  ${body}
}`;
}

const configSource = ({ config = '', configBody = '' }: ProfileShape) => `
  import { StartupConfigEntry } from '@kit.AbilityKit';
  export default class Config extends StartupConfigEntry {
    onConfig() {
      globalThis.configs = (globalThis.configs ?? 0) + 1;
      const onCompleted = (error) => console.info('listener', error === null ? 'null' : error.code + ' ' + error.message);
      return { startupListener: { onCompleted }, ${config} };
    }
    ${configBody}
  }`;

/** Files relative to a module's src/main. */
function profileFiles(shape: ProfileShape, isHap: boolean, more = {}) {
  const files: Record<string, unknown> = { 'ets/Config.ets': configSource(shape) };
  const startupTasks = Object.entries(shape.tasks ?? {}).map(([name, task]) => {
    const { init, body, top, source, ...fields } = task;
    files[`ets/${name}.ets`] = source ?? taskSource(name, task);
    return { name, srcEntry: `./ets/${name}.ets`, ...fields };
  });
  const appPreloadHintStartupTasks = Object.entries(shape.preloads ?? {}).map(([name, fields]) => {
    return { name, srcEntry: `${name}.so`, ...pool, ...fields };
  });
  const configEntry = isHap ? './ets/Config.ets' : undefined;
  files['resources/base/profile/startup.json'] = {
    startupTasks,
    appPreloadHintStartupTasks,
    configEntry,
    ...more,
  };
  return files;
}

/** Lets a test call startupManager: `entry.call('run', ['A'])` logs what becomes of the call. */
const ABILITY = `
  onCreate() { console.info('ability.onCreate'); }
  run(...args) {
    try {
      startupManager.run(...args).then(
        (value) => console.info('resolved', String(value)),
        (error) => console.info('rejected', error.code, error.message));
      console.info('returned');
    } catch (error) { console.info('threw', error.code, error.message); }
  }
  runWithConfig(names, timeoutMs) {
    const onCompleted = (error) => console.info('own listener', String(error?.code ?? null));
    this.run(names, { timeoutMs, startupListener: { onCompleted } });
  }
  runWithContext(names) { this.run(names, globalThis.stageContext, {}); }
  manager(method, ...args) {
    try { return startupManager[method](...args); } catch (error) { return error.code + ' ' + error.message; }
  }
  isSameResult(name) { return startupManager.getStartupTaskResult(name) === startupManager.getStartupTaskResult(name); }
  close() { this.context.terminateSelf(); }`;
const STAGE = `onCreate() { globalThis.stageContext = this.context; console.info('stage.onCreate'); }`;
const IMPORTS = `import { startupManager } from '@kit.AbilityKit';`;

function moduleFiles(name: string, shape: ModuleShape) {
  const isHap = shape.type === 'feature';
  const classFile = (base: string, body: string) =>
    `import { ${base} } from '@kit.AbilityKit';${IMPORTS} export default class Class extends ${base} { ${body} }`;
  const hap = {
    srcEntry: './ets/Stage.ets',
    abilities: [{ name: 'FeatureAbility', srcEntry: './ets/Ability.ets', exported: true }],
  };
  const main = {
    ...profileFiles(shape, isHap, shape.profile),
    'ets/Stage.ets': classFile('AbilityStage', STAGE),
    'ets/Ability.ets': classFile('UIAbility', ABILITY),
    'module.json5': {
      module: {
        name,
        type: shape.type,
        deviceTypes: ['phone'],
        appStartup: '$profile:startup',
        ...(isHap && hap),
      },
    },
  };
  return [
    [`${name}/oh-package.json5`, { name, version: '1.0.0' }],
    ...Object.entries(main).map(([path, content]) => [`${name}/src/main/${path}`, content]),
  ];
}

/** A project whose entry module has a startup profile and depends on every HSP and HAR. */
export function writeStartupApp(shape: StartupShape) {
  const { api = 21, modules = {} } = shape;
  const libraries = Object.keys(modules).filter((name) => modules[name].type !== 'feature');
  return writeApp({
    stage: STAGE,
    ...shape,
    api,
    imports: IMPORTS + (shape.imports ?? ''),
    abilities: { EntryAbility: ABILITY, ...shape.abilities },
    module: { appStartup: '$profile:startup', ...shape.module },
    main: { ...profileFiles(shape, true), ...shape.main },
    files: {
      'build-profile.json5': {
        app: { products: [{ name: 'default', compatibleSdkVersion: api }] },
        modules: ['entry', ...Object.keys(modules)].map((name) => ({ name, srcPath: `./${name}` })),
      },
      'entry/oh-package.json5': {
        name: 'entry',
        version: '1.0.0',
        dependencies: Object.fromEntries(libraries.map((name) => [name, `file:../${name}`])),
      },
      ...Object.fromEntries(Object.entries(modules).flatMap(([name, module]) => moduleFiles(name, module))),
      ...shape.files,
    },
  });
}

export async function installedFrom(path: string, options = {}) {
  const device = await createDevice(options);
  onTestFinished(() => device.dispose());
  return { device, app: await device.install(path) };
}

export const installed = (shape: StartupShape, options = {}) =>
  installedFrom(writeStartupApp(shape), options);

export async function launched(shape: StartupShape, options = {}) {
  const { device, app } = await installed(shape, options);
  const entry = await app.launch();
  /** Calls a method of the ability, lets all timers run, and gives what was logged meanwhile. */
  const logsOf = async (method: string, ...args: unknown[]) => {
    const before = device.logs.length;
    await entry.call(method, ...args);
    await device.runTimers();
    return device.logs.slice(before);
  };
  return { device, app, entry, logsOf };
}

export const diagnosticOf = (device, code: string) => device.diagnostics.find((found) => found.code === code);

export const CREATED = ['stage.onCreate', 'listener null', 'ability.onCreate'];
