import { types } from 'node:util';
import { type Cancel, defineValue } from '@stagesim/kernel';
import type { Cell } from './cell.ts';
import type { Variable } from './legal-values.ts';
import { holdersOf, observeV1 } from './observed-v1.ts';
import { isObservable, targetOf } from './proxies.ts';
import type { State } from './state.ts';

/**
 * The first target level at which the copy is deep.
 * Follows copyObject in arkui_ace_engine, pu_synced_property_one_way.ts.
 */
const DEEP_COPY_SINCE = 10;

/** A variable that takes a copy of `source` whenever that changes, and can be changed on its own. */
export function followOneWay(state: State, variable: Variable, source: Cell): { cell: Cell; stop: Cancel } {
  const copy = (): unknown => copyValue(state, source.value, new Map());
  const cell = state.cellV1(variable, copy());
  return { cell, stop: source.listen(() => cell.set(copy())) };
}

/**
 * A copy that keeps classes and cycles, and is observed where the original was. Platform objects are shared.
 */
function copyValue(state: State, value: unknown, copies: Map<object, unknown>): unknown {
  const original = targetOf(value);
  if (!isObservable(original)) return value;
  if (copies.has(original)) return copies.get(original);
  const copy = emptyLike(state, original);
  Object.setPrototypeOf(copy, Object.getPrototypeOf(original));
  const result = holdersOf(value) ? observeV1(state, copy) : copy;
  copies.set(original, result);

  const isDeep = state.levels.target >= DEEP_COPY_SINCE;
  const copyOf = (item: unknown): unknown => (isDeep ? copyValue(state, item, copies) : item);
  if (types.isMap(original)) {
    for (const [key, item] of original) Map.prototype.set.call(copy, key, copyOf(item));
  } else if (types.isSet(original)) {
    for (const item of original) Set.prototype.add.call(copy, copyOf(item));
  }
  for (const [key, item] of Object.entries(original)) defineValue(copy, key, copyOf(item));
  return result;
}

function emptyLike({ realm }: State, original: object): object {
  const { intrinsics } = realm;
  if (Array.isArray(original)) return new intrinsics.Array(original.length);
  if (types.isMap(original)) return new intrinsics.Map();
  if (types.isSet(original)) return new intrinsics.Set();
  return types.isDate(original) ? new intrinsics.Date(original.getTime()) : new intrinsics.Object();
}
