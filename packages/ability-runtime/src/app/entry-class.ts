import { byteOrder, isFunction, type Realm } from '@stagesim/kernel';

type EntryClass = new () => Record<string, unknown>;

/**
 * Evaluates a file that a manifest names, and gives the class that the platform constructs from it: the
 * default export, else the first export by name. Reports a file that gives no class. Call it inside the realm.
 */
// Follows ModuleManager::GetExportObjectIndex in arkcompiler_ets_runtime, js_module_manager.cpp.
export function loadEntryClass(
  realm: Realm,
  file: string,
  owner: string,
  baseName: string,
): EntryClass | undefined {
  const exports = realm.load(file);
  const names = 'default' in exports ? ['default'] : Object.keys(exports).sort(byteOrder);
  const [name = 'default'] = names;
  const chosen = exports[name];
  const isClass = isFunction(chosen);
  if (!isClass || names.length > 1) {
    const choice = names.length > 1 ? ` Of its exports a device takes the first by name, ${name}.` : '';
    realm.diagnose({
      severity: isClass ? 'warning' : 'error',
      code: 'NO_DEFAULT_CLASS',
      file,
      line: 1,
      message: `The file of ${owner} has no class as its default export.${choice}`,
      remedy: `Write "export default class … extends ${baseName}".`,
    });
  }
  return isClass ? (chosen as unknown as EntryClass) : undefined;
}
