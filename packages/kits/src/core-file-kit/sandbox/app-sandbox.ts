import { type AbilitySystem, type AppProcess, type InstalledApp, perDevice } from '@stagesim/ability-runtime';
import { BusinessError } from '@stagesim/sdk';
import { DirectoryNode, type SandboxNode, type Volume } from './nodes.ts';
import { packageDirectory } from './package-files.ts';
import { Sandbox } from './sandbox.ts';

/** The folders that the system gives an app at each encryption level. The app may write only below them. */
const DATA_ROOTS = {
  el1: ['base', 'database', 'distributedfiles'],
  el2: ['base', 'database', 'distributedfiles', 'cloud', 'log'],
  el3: ['base', 'database'],
  el4: ['base', 'database'],
  el5: ['base', 'database'],
};

const BASE_FOLDERS = ['cache', 'files', 'preferences', 'temp'];

/** Each app's sandbox, by a key that changes when the app's data is cleared. */
const sandboxesOf = perDevice((system) => {
  const byDataKey = new WeakMap<object, Sandbox>();
  system.signals.on('uninstalled', (app) => byDataKey.delete(app.dataKey));
  return byDataKey;
});

/** An app's files. They outlive its processes, and go when it is uninstalled or its data is cleared. */
export function sandboxOf({ system, app }: { system: AbilitySystem; app: InstalledApp }): Sandbox {
  const sandbox = sandboxesOf(system).get(app.dataKey) ?? createSandbox(system, app);
  sandboxesOf(system).set(app.dataKey, sandbox);
  return sandbox;
}

/** Creates a folder whose path a context is about to give. */
export function ensureDirectory(process: AppProcess, path: string): void {
  try {
    sandboxOf(process).ensureDirectory(path);
  } catch (error) {
    // A context gives the path even when the app has put a file in the folder's place.
    if (!(error instanceof BusinessError)) throw error;
  }
}

// Follows ApplicationCleaner::RenameTempData in ability_ability_runtime, application_cleaner.cpp.
export function emptyTempDirectories({ system, app }: AppProcess): void {
  const sandbox = sandboxesOf(system).get(app.dataKey);
  if (!sandbox) return;
  const owners = [[], ...app.modules.map(({ name }) => ['haps', name])];
  for (const level of Object.keys(DATA_ROOTS)) {
    for (const owner of owners) {
      const path = ['data', 'storage', level, 'base', ...owner, 'temp'];
      const temp = path.reduce<SandboxNode | undefined>(childOf, sandbox.root);
      if (temp instanceof DirectoryNode) temp.entries.clear();
    }
  }
}

/** Follows no links, so that a link named `temp` cannot cause other files to be deleted. */
function childOf(node: SandboxNode | undefined, name: string): SandboxNode | undefined {
  return node instanceof DirectoryNode ? node.entries.get(name) : undefined;
}

function createSandbox({ options, scheduler }: AbilitySystem, app: InstalledApp): Sandbox {
  let inodes = 0;
  const volume: Volume = { now: () => options.epoch + scheduler.now, nextInode: () => ++inodes };
  const systemFolder = (parent: DirectoryNode, name: string): DirectoryNode => {
    const directory = new DirectoryNode(volume);
    directory.isWritable = false;
    parent.entries.set(name, directory);
    return directory;
  };

  const sandbox = new Sandbox(volume);
  const storage = systemFolder(systemFolder(sandbox.root, 'data'), 'storage');
  for (const [level, roots] of Object.entries(DATA_ROOTS)) {
    const { entries } = systemFolder(storage, level);
    for (const name of roots) {
      entries.set(name, name === 'base' ? baseFolder(volume, app) : new DirectoryNode(volume));
    }
    if (level === 'el1') entries.set('bundle', packageDirectory(volume, app));
  }
  return sandbox;
}

/** The `base` folder after installation: the app's own folders, and the same again for each module. */
function baseFolder(volume: Volume, app: InstalledApp): DirectoryNode {
  const folders = (names: string[], fill?: () => Map<string, SandboxNode>): Map<string, SandboxNode> =>
    new Map(names.map((name) => [name, new DirectoryNode(volume, fill)]));
  const moduleNames = app.modules.map(({ name }) => name);
  const haps = new DirectoryNode(volume, () => folders(moduleNames, () => folders(BASE_FOLDERS)));
  return new DirectoryNode(volume, () => folders(BASE_FOLDERS).set('haps', haps));
}
