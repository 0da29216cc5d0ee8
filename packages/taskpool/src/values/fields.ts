import { defineValue, isRecord, type Realm } from '@stagesim/kernel';
import { isStandIn } from '@stagesim/platform';

/** For each field of a Sendable class, the alternatives of its type, as the compiler names them. */
export type FieldTypes = Readonly<Record<string, readonly string[]>>;

interface Layout {
  readonly realm: Realm;
  readonly fields: FieldTypes;
  readonly isSendable: (value: unknown) => boolean;
}

/** By the prototype of each Sendable class. */
const layouts = new WeakMap<object, Layout>();
const valuesByInstance = new WeakMap<object, Map<unknown, unknown>>();

/** Follows ClassHelper::MatchFieldType in arkcompiler_ets_runtime, class_info_extractor.cpp. */
function matchesType({ isSendable }: Layout, type: string, value: unknown): boolean {
  if (value === undefined || type === typeof value || type === 'unchecked') return true;
  if (value === null) return ['null', 'string', 'sendable', 'generic'].includes(type);
  if (isStandIn(value)) return true;
  if (type !== 'generic' && (type !== 'sendable' || Object(value) !== value)) return false;
  // A class's static fields are set before the class counts as Sendable.
  return isSendable(value) || (isRecord(value) && layouts.has(Object.getPrototypeOf(value)));
}

/** Gives the instances of a Sendable class their fixed layout, from the first write to a field on. */
export function declareFields(prototype: object, layout: Layout): void {
  layouts.set(prototype, layout);
  for (const name of Object.keys(layout.fields)) {
    function set(this: Record<string, unknown>, value: unknown): void {
      layOut(this);
      if (Object.hasOwn(this, name)) this[name] = value;
      else defineValue(this, name, value);
    }
    Object.defineProperty(prototype, name, { set, configurable: true });
  }
}

/** Makes each declared field check its type. If all the object's classes are known, it takes no other field. */
export function layOut(instance: object): void {
  if (valuesByInstance.has(instance) || !Object.isExtensible(instance)) return;
  const chain: Layout[] = [];
  let link: object = Object.getPrototypeOf(instance);
  for (let layout = layouts.get(link); layout; layout = layouts.get(link)) {
    chain.unshift(layout);
    link = Object.getPrototypeOf(link);
  }
  if (!chain[0]) return;
  const values = new Map<unknown, unknown>();
  for (const layout of chain) {
    for (const name of Object.keys(layout.fields)) addField(instance, name, layout, values);
  }
  valuesByInstance.set(instance, values);
  if (link === chain[0].realm.intrinsics.Object.prototype) Object.preventExtensions(instance);
}

function addField(instance: object, name: string, layout: Layout, values: Map<unknown, unknown>): void {
  const { intrinsics } = layout.realm;
  if (!values.has(name)) values.set(name, readField(instance, name));
  const set = (value: unknown): void => {
    if (Object.isFrozen(instance)) throw new intrinsics.TypeError('Cannot assign to read only property');
    if (!layout.fields[name]?.some((type) => matchesType(layout, type, value))) {
      throw new intrinsics.TypeError('Cannot set sendable property with mismatched type');
    }
    values.set(name, value);
  };
  Object.defineProperty(instance, name, {
    get: () => values.get(name),
    set,
    enumerable: true,
    configurable: true,
  });
}

/** An own property's value, without running any of the app's code. */
export function readField(target: object, key: string): unknown {
  const values = valuesByInstance.get(target);
  return values?.has(key) ? values.get(key) : Object.getOwnPropertyDescriptor(target, key)?.value;
}

/** Stores what another thread has written, and has checked already. */
export function writeField(target: object, key: string, value: unknown): void {
  // A frozen object has nothing left to change.
  if (Object.isFrozen(target)) return;
  const values = valuesByInstance.get(target);
  if (values?.has(key)) values.set(key, value);
  else if (Object.isExtensible(target) || Object.hasOwn(target, key)) defineValue(target, key, value);
}
