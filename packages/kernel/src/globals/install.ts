import type { RealmContext } from '../context/context.ts';
import { defineValue } from '../values/objects.ts';
import { createConsole } from './console.ts';
import { installDate, withVirtualClock } from './date.ts';
import { restrictEngine } from './engine.ts';
import { RealmLocale } from './locale.ts';
import type { GlobalsOwner } from './owner.ts';
import { timerGlobals } from './timers.ts';

interface GlobalSources {
  readonly random: () => number;
  readonly language: (() => string) | undefined;
  /** Gives one of the platform's globals, or `undefined` if there is none of that name. */
  readonly resolveGlobal: (name: string) => unknown;
}

/** Makes the language's globals behave as a device's and owe nothing to the host, and adds the platform's. */
export function installGlobals(realm: GlobalsOwner, context: RealmContext, sources: GlobalSources): void {
  const { global } = context;
  const epochNow = () => realm.epochNow();
  global.Math.random = realm.adopt(sources.random);
  restrictEngine(context);
  installDate(context, epochNow);
  const locale = new RealmLocale(context, sources.language);
  locale.patchMethods();
  Object.assign(global, realm.adopt({ ...timerGlobals(realm), console: createConsole(realm) }));
  // Few apps use `Intl`, so it is prepared when one does.
  Reflect.deleteProperty(global, 'Intl');
  addLazyGlobals(global, (name) => {
    if (name === 'Intl') return withVirtualClock(locale.patchIntl(), context, epochNow);
    return realm.adopt(sources.resolveGlobal(name));
  });
}

/** The platform has about a thousand globals, so each is made when the app first names it. */
function addLazyGlobals(global: object, create: (name: string) => unknown): void {
  const resolve = (name: string | symbol): unknown => {
    const value = typeof name === 'string' ? create(name) : undefined;
    if (value !== undefined) defineValue(global, name, value);
    return value;
  };
  const lazyGlobals = new Proxy(Object.getPrototypeOf(global) as object, {
    has: (base, name) => name in base || resolve(name) !== undefined,
    get: (base, name, receiver) => {
      if (Object.hasOwn(global, name)) return Reflect.get(global, name);
      return name in base ? Reflect.get(base, name, receiver) : resolve(name);
    },
  });
  Object.setPrototypeOf(global, lazyGlobals);
}
