import { isFunction } from '@stagesim/kernel';
import { isStandIn } from '@stagesim/sdk';
import { stateError } from '../state/errors.ts';
import type { State } from '../state/state.ts';

// Follows StorageHelper in arkui_ace_engine, v2_persistence.ts.

const MAX_KEY_LENGTH = 1023;

/** What `connect` was asked for. */
export interface Connection {
  readonly key: string;
  readonly type: (...args: unknown[]) => unknown;
  readonly creator: unknown;
}

/**
 * Reads the arguments of `connect(type, key?, creator?)` and `connect(type, creator)`.
 * Gives `undefined` for a key that a device ignores.
 */
export function readConnection(state: State, args: readonly unknown[]): Connection | undefined {
  const [type, keyOrCreator, creator] = args;
  if (!isFunction(type)) {
    throw stateError(state, 'UNSUPPORTED_TYPE', 'The type should have function constructor signature');
  }
  const key = readKey(state, typeof keyOrCreator === 'string' ? keyOrCreator : type);
  if (key === undefined) return undefined;
  return { key, type, creator: isFunction(keyOrCreator) ? keyOrCreator : creator };
}

/** A key is given as a string, or as the class whose name it is. */
export function readKey(state: State, keyOrType: unknown): string | undefined {
  if (keyOrType === undefined || keyOrType === null) return undefined;
  const key = isFunction(keyOrType) ? String(keyOrType.name) : keyOrType;
  if (typeof key !== 'string') throw stateError(state, 'INVALID_KEY', 'The key must be a string or a class');
  if (key.length > 0 && key.length <= MAX_KEY_LENGTH) return key;
  state.realm.diagnoseOnce({
    severity: 'warning',
    code: 'STORAGE_KEY_IGNORED',
    message: `A key of ${key.length} characters was given to AppStorageV2 or PersistenceV2, so the call does nothing and gives undefined.`,
    remedy: 'Use a key of 2 to 255 letters, digits and underscores.',
  });
  return undefined;
}

export function typeMismatch(state: State, key: string): Error {
  return stateError(state, 'TYPE_MISMATCH', `The type mismatches when use the key '${key}' in storage`);
}

export function createDefault(state: State, { key, type, creator }: Connection): object {
  if (!isFunction(creator)) {
    const message = `The default creator should be function when first connect the key '${key}'`;
    throw stateError(state, 'INVALID_DEFAULT_CREATOR', message);
  }
  const value = creator();
  if (!isStandIn(value) && !isStandIn(type) && !(value instanceof type)) throw typeMismatch(state, key);
  return value as object;
}

/** A device compares the names of the classes, so neither a base class nor a subclass will do. */
export function checkSameType(state: State, first: Connection, { key, type }: Connection): void {
  if (first.type !== type && first.type.name !== type.name) throw typeMismatch(state, key);
}
