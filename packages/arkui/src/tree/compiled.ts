import type { Task } from '@stagesim/kernel';
import type { UiRuntime } from '../runtime.ts';
import { setReader } from '../state/observed-v1.ts';
import { compileLazily } from '../window/text.ts';
import { decoratorsOf } from './fields.ts';
import { Binding, type Site } from './site.ts';
import type { DecoratorArguments, Struct } from './structs.ts';

/** The global `__ui`, which is all that the compiler's lowering of ArkUI syntax refers to. */
export function createCompiledApi(ui: UiRuntime): object {
  const { builder, structs } = ui;
  return {
    View: structs.base,
    attributes: builder.attributes,
    node: (site: Site) => builder.node(site),
    branch: builder.branch.bind(builder),
    builder: (body: Task) => builder.runBuilder(body),
    resource: compileLazily.bind(undefined, ui),
    bind: (owner: Record<PropertyKey, unknown>, key: PropertyKey) => new Binding(owner, key),
    // A device passes such an argument without its proxy, so any of its properties may be read.
    unchecked(value: unknown): unknown {
      setReader(value, undefined);
      return value;
    },
    entry: (file: string, args?: DecoratorArguments) => (struct: Struct) =>
      structs.addEntry(file, struct, args),
    field: (decorator: string, args?: DecoratorArguments) => (prototype: object, name: string) => {
      const fields = decoratorsOf(prototype);
      fields.set(name, (fields.get(name) ?? new Map()).set(decorator, args));
    },
  };
}
