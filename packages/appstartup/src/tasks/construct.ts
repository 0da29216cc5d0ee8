import { isFunction, type Realm } from '@stagesim/kernel';

export type AppObject = Record<string, unknown>;

/** Evaluates a file and constructs its default export. What either throws is an uncaught exception. */
export function constructDefault(realm: Realm, file: string, base: string): AppObject | undefined {
  const exports = realm.enter(() => realm.load(file));
  if (!exports) return undefined;
  const exported = realm.enter(() => exports.default);
  if (isFunction(exported)) return realm.enter(() => Reflect.construct(exported, []) as AppObject);
  realm.diagnose({
    severity: 'error',
    code: 'NO_DEFAULT_CLASS',
    file,
    line: 1,
    message: 'AppStartup cannot load this file, as it has no class as its default export.',
    remedy: `Write "export default class … extends ${base}".`,
  });
  return undefined;
}
