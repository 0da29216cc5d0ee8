// Follows RegisterOnBuilders in testfwk_arkxtest, frontend_api_handler.cpp.
import { PlatformObject } from '@stagesim/kernel';
import { boolean, defineMethods, number, parameterError, string } from '@stagesim/sdk';
import type { Snapshot } from './snapshots.ts';

/** `all` is the whole screen, in order. */
type Condition = (snapshot: Snapshot, all: readonly Snapshot[]) => boolean;

/** In the order of the SDK's `MatchPattern`. */
const PATTERNS: readonly ((actual: string, wanted: string) => boolean)[] = [
  (actual, wanted) => actual === wanted,
  (actual, wanted) => actual.includes(wanted),
  (actual, wanted) => actual.startsWith(wanted),
  (actual, wanted) => actual.endsWith(wanted),
  (actual, wanted) => new RegExp(wanted).test(actual),
  (actual, wanted) => new RegExp(wanted, 'i').test(actual),
];

// `On` has a method named after each of these.
const TEXT_ATTRIBUTES = ['text', 'id', 'type', 'hint', 'description'];
const BOOLEAN_ATTRIBUTES = ['enabled', 'clickable', 'checkable', 'checked', 'selected', 'scrollable'];

const conditions = new WeakMap<object, readonly Condition[]>();

/** Throws 401 if `on` is not an `On`. */
export function selectorOf(on: unknown): (all: readonly Snapshot[]) => Snapshot[] {
  const required = conditions.get(on as object);
  if (!required) throw parameterError('Illegal On argument.');
  return (all) => all.filter((snapshot) => required.every((holds) => holds(snapshot, all)));
}

export function isInside(snapshot: Snapshot, outer: Snapshot): boolean {
  return snapshot.path.startsWith(`${outer.path}/`);
}

/** A description of components. Each method gives a new, narrower one. */
export class On extends PlatformObject {
  static override readonly api = '@ohos.UiTest.On';

  constructor(required: readonly Condition[] = []) {
    super();
    conditions.set(this, required);
  }

  static {
    for (const name of TEXT_ATTRIBUTES) {
      defineMethods(On.prototype, { [name]: (self, text, pattern) => self.#matching(name, text, pattern) });
    }
    for (const name of BOOLEAN_ATTRIBUTES) {
      defineMethods(On.prototype, { [name]: (self, wanted) => self.#flagged(name, wanted) });
    }
  }

  /** The name that `id` had in `By`. */
  key(key: unknown): On {
    return this.#matching('id', key);
  }

  inWindow(bundleName: unknown): On {
    return this.#and((snapshot) => snapshot.bundleName === bundleName);
  }

  within(on: unknown): On {
    const select = selectorOf(on);
    return this.#and((snapshot, all) => select(all).some((outer) => isInside(snapshot, outer)));
  }

  isBefore(on: unknown): On {
    const select = selectorOf(on);
    return this.#and((snapshot, all) =>
      select(all).some((other) => all.indexOf(snapshot) < all.indexOf(other)),
    );
  }

  isAfter(on: unknown): On {
    const select = selectorOf(on);
    return this.#and((snapshot, all) =>
      select(all).some((other) => all.indexOf(snapshot) > all.indexOf(other)),
    );
  }

  #matching(name: string, value: unknown, pattern: unknown = 0): On {
    const wanted = string(value);
    const matches = PATTERNS[number(pattern)];
    if (!matches) throw parameterError();
    return this.#and(({ attributes }) => matches(String(attributes[name]), wanted));
  }

  #flagged(name: string, value: unknown = true): On {
    const wanted = boolean(value);
    return this.#and(({ attributes }) => (attributes[name] === true) === wanted);
  }

  #and(condition: Condition): On {
    return new On([...(conditions.get(this) ?? []), condition]);
  }
}
