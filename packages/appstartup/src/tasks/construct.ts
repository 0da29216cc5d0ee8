import { loadEntryClass } from '@stagesim/ability-runtime';
import type { Realm } from '@stagesim/kernel';

export type AppObject = Record<string, unknown>;

/** Evaluates a file and constructs its class. What either throws is an uncaught exception. */
export function constructDefault(realm: Realm, file: string, base: string): AppObject | undefined {
  const Class = realm.enter(() => loadEntryClass(realm, file, `a ${base}`, base));
  return Class && realm.enter(() => new Class());
}
