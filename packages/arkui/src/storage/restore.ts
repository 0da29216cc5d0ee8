import { types } from 'node:util';
import { defineValue, isFunction, isRecord } from '@stagesim/kernel';
import { isCollection, targetOf } from '../state/proxies.ts';

type Factory = (() => unknown) | undefined;
type Data = Record<string, unknown>;

/** Where @Type notes the class of a property, on the prototype. */
const typeKey = (name: string): symbol => Symbol.for(`stagesim.type.${name}`);

export function declareType(prototype: object, name: string, type: unknown): void {
  defineValue(prototype, typeKey(name), type);
}

const isNothing = (value: unknown): value is null | undefined => value === undefined || value === null;
const isContainer = (value: unknown): value is object => isCollection(value) && !types.isDate(value);

function kindOf(value: unknown): string {
  const target = targetOf(value);
  if (types.isMap(target)) return 'Map';
  if (types.isSet(target)) return 'Set';
  if (types.isDate(target)) return 'Date';
  return Array.isArray(target) ? 'Array' : typeof target;
}

function mismatch(target: unknown, saved: unknown): Error {
  return new Error(`The type of target '${kindOf(target)}' mismatches the type of source '${kindOf(saved)}'`);
}

/**
 * Puts saved data into the default value of a PersistenceV2 key, and throws if it does not fit.
 * Follows DataCoder.restoreTo in arkui_ace_engine, data_coder.ts, and if `isLegacy` JSONCoder.parseTo,
 * json_coder.ts.
 */
export class Restorer {
  /** The properties that stay undefined, since nothing tells their type. */
  readonly dropped: string[] = [];
  readonly #isLegacy: boolean;

  constructor(isLegacy: boolean) {
    this.#isLegacy = isLegacy;
  }

  /** `createItem` makes the items of a container. */
  restore(target: unknown, saved: unknown, createItem?: Factory): unknown {
    if (kindOf(target) !== kindOf(saved)) throw mismatch(target, saved);
    if (types.isDate(saved)) (target as Date).setTime(saved.getTime());
    else if (isContainer(saved)) this.#fill(target as object, saved, createItem);
    else
      for (const [name, value] of Object.entries(saved as Data))
        this.#restoreProperty(target as Data, name, value);
    return target;
  }

  #restoreProperty(target: Data, name: string, saved: unknown): void {
    const Type = Reflect.get(target, typeKey(name)) as (new () => object) | undefined;
    const create = Type && ((): object => new Type());
    const current = target[name];
    const isNested = isRecord(saved) && !types.isDate(saved);
    if (isFunction(current)) return;
    if (isNothing(saved)) {
      if (isContainer(targetOf(current))) this.#fill(current as object, [], create);
      else if (!this.#isLegacy || create) target[name] = saved;
    } else if (isContainer(saved) || (isNested && !isNothing(current))) {
      this.restore(current, saved, create);
    } else if (isNested && create) {
      target[name] = this.restore(create(), saved);
    } else if (this.#isLegacy) {
      this.#restoreLegacyValue(target, name, saved, current ?? create?.());
    } else if (isNested && current === null) {
      throw new Error(`Miss @Type in object defined, the property name is ${name}`);
    } else {
      target[name] = saved;
    }
  }

  /** The type of the default value decides how the saved one is read. */
  #restoreLegacyValue(target: Data, name: string, saved: unknown, current: unknown): void {
    if (isNothing(current)) this.dropped.push(name);
    else if (typeof current !== 'string' && kindOf(current) !== kindOf(saved)) throw mismatch(current, saved);
    if (typeof current === 'string') target[name] = String(saved);
    else target[name] = isNothing(current) ? undefined : saved;
  }

  #fill(target: object, saved: object, createItem: Factory): void {
    const revive = (item: unknown): unknown => {
      if (!isRecord(item) || types.isDate(item)) return item;
      if (createItem && !isContainer(item)) return this.restore(createItem(), item);
      if (this.#isLegacy && !createItem) throw new Error('Miss @Type in array defined');
      return Array.isArray(item) ? item.map(revive) : item;
    };
    if (Array.isArray(target)) {
      target.length = 0;
      for (const item of saved as unknown[]) target.push(revive(item));
      return;
    }
    (target as Set<unknown>).clear();
    if (types.isMap(saved)) for (const [key, item] of saved) (target as typeof saved).set(key, revive(item));
    else for (const item of saved as Set<unknown>) (target as Set<unknown>).add(revive(item));
  }
}
