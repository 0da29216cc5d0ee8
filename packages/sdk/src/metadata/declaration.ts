import { getOrCreate } from '@stagesim/kernel';
import { globalTable, moduleTable } from './tables.ts';

/**
 * `unit#path`, such as `@ohos.window#default.Window`. A unit is one declaration file of the SDK, so usually a
 * module. A global has no unit: `#Scroller`.
 */
export type Reference = string;

/** `boolean`, `number`, `string`, `void`, `Array`, `this`, `any` and the like, or a `Reference`. */
export type TypeName = string;

export type DeclarationKind =
  | 'alias'
  | 'class'
  | 'component'
  | 'constant'
  | 'decorator'
  | 'enum'
  | 'function'
  | 'interface'
  | 'namespace'
  | 'type'
  | 'variable';

export type EnumValues = Readonly<Record<string, number | string>>;

/** Declarations by name. The commonest are stored as one string, which `declaredIn` expands. */
export type Scope = Readonly<Record<string, Declaration | string>>;

/** What the SDK says of one name. */
export interface Declaration {
  readonly is: DeclarationKind;
  /** What an alias leads to. */
  readonly to?: Reference;
  readonly value?: boolean | number | string;
  readonly values?: EnumValues;
  readonly type?: TypeName;
  /** The type of a function's result, in each form that it has. */
  readonly sync?: TypeName;
  readonly promise?: TypeName;
  readonly callback?: TypeName;
  /** The members of an instance. */
  readonly members?: Scope;
  /** The members of a namespace, or the static members of a class. */
  readonly statics?: Scope;
  readonly extends?: readonly Reference[];
  /** A method that an object need not have. */
  readonly optional?: boolean;
  /** Marked `@systemapi`. */
  readonly system?: boolean;
  /** The first API level that has it, if that is above 9. */
  readonly since?: number;
  /** A global of ArkUI. */
  readonly ui?: boolean;
  /** A component that takes children. */
  readonly container?: boolean;
}

function expand(stored: Declaration | string | undefined): Declaration | undefined {
  if (typeof stored !== 'string') return stored;
  if (stored.startsWith('=')) return { is: 'alias', to: stored.slice('='.length) };
  const [type = '', level] = stored.split(' ');
  const since = level ? Number(level) : undefined;
  if (type.startsWith('()')) return { is: 'function', sync: type.slice('()'.length), since };
  return { is: 'variable', type, since };
}

export function declaredIn(scope: Scope | undefined, name: string): Declaration | undefined {
  return scope && Object.hasOwn(scope, name) ? expand(scope[name]) : undefined;
}

/** The top-level declarations of a unit. */
export function moduleScope(unit: string): Scope | undefined {
  return moduleTable.row(unit) as Scope | undefined;
}

export function declaredGlobal(name: string): Declaration | undefined {
  return expand(globalTable.row(name) as Declaration | string | undefined);
}

export function splitReference(reference: Reference): { unit: string; name: string; rest: string[] } {
  const [unit = '', path = ''] = reference.split('#');
  const [name = '', ...rest] = path.split('.');
  return { unit, name, rest };
}

/** The name that users see: `@ohos.window.Window`. */
export function apiName(reference: Reference): string {
  const { unit, name, rest } = splitReference(reference);
  return [unit, name === 'default' ? '' : name, ...rest].filter(Boolean).join('.');
}

/** A module's top-level name, or else the member of its default export. */
export function declaredExport(unit: string, name: string): Declaration | undefined {
  const scope = moduleScope(unit);
  const own = declaredIn(scope, name);
  if (name === 'default' || (own && !isTypeOnly(own))) return own;
  return declaredIn(followAlias(declaredIn(scope, 'default'))?.statics, name) ?? own;
}

/** The declaration that a reference leads to, through any aliases. */
export function lookUp(reference: Reference): Declaration | undefined {
  const { unit, name, rest } = splitReference(reference);
  const first = unit
    ? (declaredIn(moduleScope(unit), name) ?? declaredExport(unit, name))
    : declaredGlobal(name);
  return rest.reduce((outer, inner) => followAlias(declaredIn(outer?.statics, inner)), followAlias(first));
}

export function followAlias(declaration: Declaration | undefined): Declaration | undefined {
  return declaration?.to ? lookUp(declaration.to) : declaration;
}

/** Whether a name has no value at run time. */
export function isTypeOnly({ is }: Declaration): boolean {
  return is === 'interface' || is === 'type';
}

/** A member of the instances of a class or interface, inherited or not. */
export function declaredMember(owner: Declaration | undefined, name: string): Declaration | undefined {
  const own = declaredIn(owner?.members, name);
  if (own) return own;
  const parents = owner?.is === 'type' && owner.type ? [owner.type] : (owner?.extends ?? []);
  for (const parent of parents) {
    const inherited = declaredMember(lookUp(parent), name);
    if (inherited) return inherited;
  }
  return undefined;
}

/** The members of a namespace, or the static members of a class and of those that it extends. */
export function staticsOf(declaration: Declaration | undefined): Map<string, Declaration> {
  const parents = declaration?.is === 'class' ? (declaration.extends ?? []) : [];
  const statics = new Map(parents.flatMap((parent) => [...staticsOf(lookUp(parent))]));
  for (const name of Object.keys(declaration?.statics ?? {})) {
    statics.set(name, declaredIn(declaration?.statics, name) as Declaration);
  }
  return statics;
}

const typesByApi = new Map<string, Declaration | undefined>();

/** The type that an API name such as `@ohos.window.Window` or `Scroller` stands for. */
export function declaredType(api: string): Declaration | undefined {
  return getOrCreate(typesByApi, api, findType);
}

function findType(api: string): Declaration | undefined {
  const parts = api.split('.');
  // Module names have dots too, so the longest one that has such a type is meant.
  for (let length = parts.length; length >= 0; length--) {
    const unit = parts.slice(0, length).join('.');
    const path = parts.slice(length).join('.');
    if (unit && !moduleScope(unit)) continue;
    const found =
      (unit && path && lookUp(`${unit}#default.${path}`)) || lookUp(`${unit}#${path || 'default'}`);
    if (found) return found;
  }
  return undefined;
}
