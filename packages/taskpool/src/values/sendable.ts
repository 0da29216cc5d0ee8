import { types } from 'node:util';
import { isFunction, isRecord, PlatformObject, type Realm } from '@stagesim/kernel';
import { definitionsOf } from './definitions.ts';

/** An instance of a @Sendable class, whose fields all threads share. */
export function isSharedObject(realm: Realm, value: unknown): boolean {
  return isRecord(value) && !types.isProxy(value) && definitionsOf(realm).classOf(value) !== undefined;
}

/** Platform objects, stand-ins and the user's mocks pass, as we cannot tell which a device would take. */
export function isSendable(realm: Realm, value: unknown): boolean {
  if (types.isProxy(value)) return true;
  if (isFunction(value)) return definitionsOf(realm).of(value)?.kind === 'sendable';
  if (!isRecord(value)) return typeof value !== 'symbol';
  return isSharedObject(realm, value) || value instanceof PlatformObject;
}
