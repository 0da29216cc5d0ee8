import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { types } from 'node:util';
import type { InstalledApp } from '@stagesim/ability-runtime';
import { failure } from '@stagesim/events';
import {
  FileNode,
  readPreferencesFile,
  type Sandbox,
  sandboxOf,
  toStoredValue,
  writePreferencesFile,
} from '@stagesim/kits';
import { BusinessError } from '@stagesim/sdk';
import type { AppData, ContextData } from '../api/app-data.ts';
import { checkValue, oneOf, type Rule, rules } from '../checks/rules.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { withSnapshot } from './visible-state.ts';

const BASE_DIR = '/data/storage/el2/base';

const fileContent: Rule = {
  expected: 'a string or a Uint8Array',
  accepts: (value) => typeof value === 'string' || types.isUint8Array(value),
};

const fileName: Rule = {
  expected: 'a name with no slash',
  accepts: (value) => typeof value === 'string' && /^[^/]+$/.test(value),
};

const preferenceValue: Rule = {
  expected: 'a number, string, boolean, bigint, Uint8Array, or an array or object that JSON can hold',
  accepts: (value) => toStoredValue(value) !== undefined,
};

export function createAppData({ system }: Simulation, app: InstalledApp): AppData {
  const sandbox = (): Sandbox => sandboxOf({ system, app });
  const ofModule = (name: string): ContextData => contextData(sandbox, `${BASE_DIR}/haps/${name}`);
  const application = contextData(sandbox, BASE_DIR);
  const own = app.entryModule ? ofModule(app.entryModule.name) : application;
  const data: AppData = {
    ...own,
    application,
    module(name) {
      checkValue('The module name', name, oneOf(...app.modules.map((module) => module.name)));
      return ofModule(name);
    },
  };
  return withSnapshot(data, () => contentsOf(own));
}

/** What a snapshot shows. */
function contentsOf(data: ContextData): object {
  const contentOf = (path: string): unknown => {
    const bytes = data.readBytes(path) as Uint8Array;
    return isUtf8(bytes) ? data.readText(path) : Buffer.from(bytes).toString('base64');
  };
  return {
    files: Object.fromEntries(data.listFiles().map((path) => [path, contentOf(path)])),
    preferences: Object.fromEntries(
      data.listFiles('../preferences').map((name) => [name, data.readPreferences(name)]),
    ),
  };
}

function contextData(sandbox: () => Sandbox, baseDir: string): ContextData {
  /** Calls `use` with the full path, and turns a file system error into one for the test. */
  const at = <Result>(path: string, use: (fullPath: string) => Result): Result => {
    checkValue('The path', path, rules.string);
    const fullPath = posix.resolve(baseDir, 'files', path);
    try {
      return use(fullPath);
    } catch (error) {
      if (!(error instanceof BusinessError)) throw error;
      throw failure('usage', {
        code: 'BAD_SANDBOX_PATH',
        message: `${fullPath} cannot be used: ${error.message}.`,
        remedy: `Give a path inside the app's sandbox, such as notes.txt or ${baseDir}/cache/notes.txt.`,
      });
    }
  };
  const preferencesPath = (name: string): string => {
    checkValue('The preferences name', name, fileName);
    return `${baseDir}/preferences/${name}`;
  };
  const readBytes = (path: string): Uint8Array | undefined =>
    at(path, (file) => (sandbox().find(file) ? sandbox().getFile(file).bytes.slice() : undefined));

  const data: ContextData = {
    readBytes,
    readText(path) {
      const bytes = readBytes(path);
      return bytes && Buffer.from(bytes).toString();
    },
    writeFile(path, content) {
      checkValue('The content', content, fileContent);
      at(path, (file) => {
        sandbox().ensureDirectory(posix.dirname(file));
        sandbox().writeFile(file, typeof content === 'string' ? Buffer.from(content) : content);
      });
    },
    listFiles(directory = '.') {
      const entries = at(directory, (folder) => (sandbox().find(folder) ? sandbox().list(folder, true) : []));
      return entries.filter(({ node }) => node instanceof FileNode).map(({ path }) => path.slice(1));
    },
    readPreferences(name) {
      return at(preferencesPath(name), (file) => Object.fromEntries(readPreferencesFile(sandbox(), file)));
    },
    writePreferences(name, values) {
      checkValue('The values', values, rules.object);
      const stored = new Map<string, unknown>();
      for (const [key, value] of Object.entries(values)) {
        checkValue(`The preference ${key}`, value, preferenceValue);
        stored.set(key, toStoredValue(value));
      }
      at(preferencesPath(name), (file) => writePreferencesFile(sandbox(), file, stored));
    },
  };
  return withSnapshot(data, () => contentsOf(data));
}
