import { defineHidden, type Realm } from '@stagesim/kernel';
import { parameterError } from '@stagesim/sdk';
import { isSendable } from '../../values/sendable.ts';

/** Gives a class or prototype of the realm methods, as a `class` body would. */
export function addMethods<Self>(realm: Realm, owner: object, methods: object & ThisType<Self>): void {
  for (const [name, method] of Object.entries(methods)) defineHidden(owner, name, realm.adopt(method));
}

/** Returns `items` if all are Sendable, and else throws error 401 at the app. */
export function sendableOnly<Items extends readonly unknown[]>(realm: Realm, items: Items): Items {
  if (items.every((item) => isSendable(realm, item))) return items;
  throw realm.adopt(parameterError('Parameter error.Only accept sendable value.'));
}
