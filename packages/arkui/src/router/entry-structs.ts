import { lazyFor } from '@stagesim/kernel';
import type { ProjectPath } from '@stagesim/project';
import { storageOf } from '../state/state-storage.ts';
import type { DecoratorArguments, Struct } from '../structs/struct.ts';
import type { UiRuntime } from '../tree/runtime.ts';
import { type Options, optionsOf } from '../values/options.ts';

/** An @Entry struct, with the options of its decorator. */
export interface EntryStruct {
  readonly struct: Struct;
  readonly file: ProjectPath;
  options(): Options;
}

/** The @Entry struct of each file that a process has evaluated. */
export const entryStructsOf = lazyFor((_ui: UiRuntime) => new Map<ProjectPath, EntryStruct>());

/** The decorator `@Entry(options)` or `@Entry(storage)`. */
export function entryDecorator(ui: UiRuntime, file: ProjectPath, args?: DecoratorArguments): unknown {
  const options = (): Options => {
    const given = args?.()[0];
    return storageOf(given) ? { storage: given } : optionsOf(given);
  };
  return (struct: Struct) => void entryStructsOf(ui).set(file, { struct, file, options });
}

/** As on a device, a route name is known only once its page's file has been imported. */
export function namedRoutes(ui: UiRuntime): Map<string, EntryStruct> {
  const entries = [...entryStructsOf(ui).values()];
  const named = entries.filter(({ options }) => typeof options().routeName === 'string');
  return new Map(named.map((entry) => [String(entry.options().routeName), entry]));
}
