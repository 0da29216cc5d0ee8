import { defineHidden } from '@stagesim/kernel';
import { type Api, type ApiCaller, callApi, callApiSync } from './define-api.ts';

/** The work of a method. It gets the object, then the app's arguments. */
export type Method<Self> = (self: Self, ...args: unknown[]) => unknown;

/** Adds plain methods to a platform class, for those that are shorter to write as a table. */
export function defineMethods<Self extends object>(
  prototype: Self,
  methods: Readonly<Record<string, Method<Self>>>,
): void {
  for (const [name, method] of Object.entries(methods)) {
    function value(this: Self, ...args: unknown[]): unknown {
      return method(this, ...args);
    }
    defineHidden(prototype, name, value);
  }
}

/** What the asynchronous methods of one class share. */
export interface MethodStyle<Self> extends Omit<Api, 'run'> {
  /** The class's name in reports, such as `RdbStore`. */
  readonly owner: string;
  callerOf(self: Self): ApiCaller;
}

/**
 * `defineApis` and `bindApis` for a platform class: adds each method in all the forms that the style gives
 * it.
 */
export function defineApiMethods<Self extends object>(
  prototype: Self,
  { owner, callerOf, ...style }: MethodStyle<Self>,
  methods: Readonly<Record<string, Method<Self>>>,
): void {
  const forms: Record<string, Method<Self>> = {};
  for (const [name, method] of Object.entries(methods)) {
    const fullName = `${owner}.${name}`;
    const apiOf = (self: Self): Api => ({ ...style, run: (...args) => method(self, ...args) });
    forms[name] = (self, ...args) => callApi(callerOf(self), fullName, apiOf(self), args);
    if (style.sync)
      forms[`${name}Sync`] = (self, ...args) => callApiSync(callerOf(self), fullName, apiOf(self), args);
  }
  defineMethods(prototype, forms);
}
