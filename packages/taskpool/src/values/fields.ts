import { defineValue, isRecord, type Realm } from '@stagesim/kernel';
import { isStandIn } from '@stagesim/sdk';

/** For each field of a Sendable class, the alternatives of its type, as the compiler names them. */
export type FieldTypes = Readonly<Record<string, readonly string[]>>;

type IsSendable = (value: unknown) => boolean;
type Instance = Record<PropertyKey, unknown>;

/** A field is an accessor, so that it can check what it is given. Its value is a hidden property. */
interface Field {
  readonly accessor: PropertyDescriptor;
  readonly storage: symbol;
}

interface Layout {
  /** The inherited ones too. */
  readonly fields: ReadonlyMap<string, Field>;
  /** False if the class extends one whose fields are not known. */
  readonly isComplete: boolean;
}

/** By the prototype of each Sendable class. */
const layouts = new WeakMap<object, Layout>();

/** Follows ClassHelper::MatchFieldType in arkcompiler_ets_runtime, class_info_extractor.cpp. */
function matchesType(type: string, value: unknown, isSendable: IsSendable): boolean {
  if (value === undefined || type === typeof value || type === 'unchecked') return true;
  if (value === null) return ['null', 'string', 'sendable', 'generic'].includes(type);
  if (isStandIn(value)) return true;
  if (type !== 'generic' && (type !== 'sendable' || Object(value) !== value)) return false;
  // A class's static fields are set before the class counts as Sendable.
  return (isRecord(value) && layouts.has(Object.getPrototypeOf(value))) || isSendable(value);
}

function createField({ intrinsics }: Realm, types: readonly string[], isSendable: IsSendable): Field {
  const storage = Symbol('field');
  const [usualType] = types;
  function get(this: Instance): unknown {
    return this[storage];
  }
  function set(this: Instance, value: unknown): void {
    if (typeof value !== usualType && !types.some((type) => matchesType(type, value, isSendable))) {
      throw new intrinsics.TypeError('Cannot set sendable property with mismatched type');
    }
    try {
      this[storage] = value;
    } catch (error) {
      throw Object.isFrozen(this) ? new intrinsics.TypeError('Cannot assign to read only property') : error;
    }
  }
  return { accessor: { get, set, enumerable: true, configurable: true }, storage };
}

/** Gives the instances of a Sendable class their fixed layout, from the first write to a field on. */
export function declareFields(
  realm: Realm,
  prototype: object,
  types: FieldTypes,
  isSendable: IsSendable,
): void {
  const parent: object = Object.getPrototypeOf(prototype);
  const inherited = layouts.get(parent);
  const fields = new Map(inherited?.fields);
  for (const [name, alternatives] of Object.entries(types)) {
    fields.set(name, createField(realm, alternatives, isSendable));
    function set(this: Instance, value: unknown): void {
      layOut(this);
      if (Object.hasOwn(this, name)) this[name] = value;
      else defineValue(this, name, value);
    }
    Object.defineProperty(prototype, name, { set, configurable: true });
  }
  const isComplete = inherited?.isComplete ?? parent === realm.intrinsics.Object.prototype;
  layouts.set(prototype, { fields, isComplete });
}

/** Makes each declared field check its type. If all the object's fields are known, no other can be added. */
export function layOut(instance: object): void {
  const layout = layouts.get(Object.getPrototypeOf(instance));
  if (!layout || !Object.isExtensible(instance)) return;
  for (const [name, { accessor, storage }] of layout.fields) {
    if (Object.hasOwn(instance, storage)) return;
    const value = Object.hasOwn(instance, name) ? readField(instance, name) : undefined;
    Object.defineProperty(instance, storage, { value, writable: true });
    Object.defineProperty(instance, name, accessor);
  }
  if (layout.isComplete) Object.preventExtensions(instance);
}

function storageOf(target: object, key: string): symbol | undefined {
  const storage = layouts.get(Object.getPrototypeOf(target))?.fields.get(key)?.storage;
  return storage && Object.hasOwn(target, storage) ? storage : undefined;
}

/** An own property's value, without running any of the app's code. */
export function readField(target: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(target, storageOf(target, key) ?? key)?.value;
}

/** Stores what another thread has written, and has checked already. */
export function writeField(target: object, key: string, value: unknown): void {
  // A frozen object has nothing left to change.
  if (Object.isFrozen(target)) return;
  const storage = storageOf(target, key);
  if (storage) Reflect.set(target, storage, value);
  else if (Object.isExtensible(target) || Object.hasOwn(target, key)) defineValue(target, key, value);
}
