import type { ModuleExports } from '@stagesim/kernel';
import type { ModuleSource } from './sdk-module.ts';
import type { UserValues } from './user-values.ts';

/** A user's own module. What it lacks comes from `declared`, which is our version of the module. */
export class ReplacedModule implements ModuleSource {
  readonly #supplied: ModuleExports;
  readonly #declared: ModuleSource;
  readonly #named: ModuleExports;
  readonly #default: unknown;

  constructor(supplied: unknown, declared: ModuleSource, userValues: UserValues) {
    const declaredMember = (name: string): unknown => Reflect.get(Object(declared.get('default')), name);
    this.#supplied = Object(supplied);
    this.#declared = declared;
    const view = userValues.moduleView(supplied, declaredMember);
    this.#named = Object(view);
    this.#default =
      'default' in this.#supplied ? userValues.moduleView(this.#supplied.default, declaredMember) : view;
  }

  get(name: string): unknown {
    if (name === 'default') return this.#default;
    if (name in this.#supplied) return this.#named[name];
    if (name in Object(this.#supplied.default)) return Reflect.get(Object(this.#default), name);
    return this.#declared.get(name);
  }

  names(): string[] {
    return [...new Set(['default', ...Object.keys(this.#supplied), ...this.#declared.names()])];
  }
}
