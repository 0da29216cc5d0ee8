import type { ModuleExports } from '@stagesim/kernel';
import {
  apiName,
  type Declaration,
  declaredExport,
  declaredIn,
  followAlias,
  isTypeOnly,
  lookUp,
  moduleScope,
  type Scope,
} from '../metadata/declaration.ts';
import type { DeclaredValues } from './declared-values.ts';

/** The source of a module's exports. */
export interface ModuleSource {
  /** The export of that name, or `undefined`. It is asked once for each name. */
  get(name: string): unknown;
  names(): string[];
}

const valueNames = (scope: Scope | undefined): string[] =>
  Object.keys(scope ?? {}).filter((name) => {
    const declaration = followAlias(declaredIn(scope, name));
    return !declaration || !isTypeOnly(declaration);
  });

/**
 * A module as the SDK declares it: the exports that a table gives (already adopted), completed from the
 * metadata.
 */
export class SdkModule implements ModuleSource {
  readonly #unit: string;
  readonly #given: ModuleExports;
  readonly #givenNames: readonly string[];
  readonly #values: DeclaredValues;
  readonly #scope: Scope | undefined;
  #default: unknown;

  constructor(unit: string, given: ModuleExports, values: DeclaredValues) {
    this.#unit = unit;
    this.#given = given;
    this.#givenNames = Object.keys(given);
    this.#values = values;
    this.#scope = moduleScope(unit);
  }

  get(name: string): unknown {
    if (name === 'default' || name === this.#defaultName()) return this.#getDefault();
    const api = `${this.#unit}.${name}`;
    const declaration = declaredExport(this.#unit, name);
    if (this.#givenNames.includes(name)) {
      return this.#values.complete(this.#given[name], followAlias(declaration), api);
    }
    const owner: object = Object(this.#getDefault());
    // The SDK's variables that no table gives are not enumerable, and reading one would be a use.
    const isHidden = declaration?.is === 'variable' && !Object.keys(owner).includes(name);
    if (Object.hasOwn(owner, name) && !isHidden) return Reflect.get(owner, name);
    return declaration && this.#values.create(name, declaration, api);
  }

  names(): string[] {
    const members = valueNames(this.#defaultDeclaration()?.statics);
    return [...new Set([...this.#givenNames, ...valueNames(this.#scope), ...members])];
  }

  #defaultDeclaration(): Declaration | undefined {
    return this.#scope && lookUp(`${this.#unit}#default`);
  }

  /** The name under which the default export is declared, as in `export default class UIAbility`. */
  #defaultName(): string | undefined {
    const [unit, name] = declaredIn(this.#scope, 'default')?.to?.split('#') ?? [];
    return unit === this.#unit ? name : undefined;
  }

  #getDefault(): unknown {
    this.#default ??= this.#createDefault();
    return this.#default;
  }

  #createDefault(): unknown {
    const declaration = this.#defaultDeclaration();
    const api = apiName(`${this.#unit}#default`);
    const given = this.#given.default ?? this.#given[this.#defaultName() ?? 'default'];
    if (given !== undefined) return this.#values.complete(given, declaration, api);
    if (declaration && declaration.is !== 'namespace')
      return this.#values.create('default', declaration, api);
    // A table that gives only named exports also serves `import name from`.
    const hasMembers = declaration !== undefined || this.#givenNames.length > 0;
    return hasMembers ? this.#values.complete(this.#given, declaration, api) : undefined;
  }
}
