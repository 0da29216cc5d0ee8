import { PlatformObject } from '@stagesim/kernel';
import { boolean, number, parameterError, string } from '@stagesim/sdk';
import type { Widget } from './widgets.ts';

/** `all` is the whole screen, in order. */
type Condition = (widget: Widget, all: readonly Widget[]) => boolean;

/** In the order of the SDK's `MatchPattern`. */
const PATTERNS: readonly ((actual: string, wanted: string) => boolean)[] = [
  (actual, wanted) => actual === wanted,
  (actual, wanted) => actual.includes(wanted),
  (actual, wanted) => actual.startsWith(wanted),
  (actual, wanted) => actual.endsWith(wanted),
  (actual, wanted) => new RegExp(wanted).test(actual),
  (actual, wanted) => new RegExp(wanted, 'i').test(actual),
];

const conditions = new WeakMap<object, readonly Condition[]>();

/** Throws 401 if `on` is no `On`. */
export function selectorOf(on: unknown): (all: readonly Widget[]) => Widget[] {
  const required = conditions.get(on as object);
  if (!required) throw parameterError('Illegal On argument.');
  return (all) => all.filter((widget) => required.every((holds) => holds(widget, all)));
}

export function isInside(widget: Widget, outer: Widget): boolean {
  return widget.place.startsWith(`${outer.place}/`);
}

/** A description of components. Each method gives a new, narrower one. */
export class On extends PlatformObject {
  static override readonly api = '@ohos.UiTest.On';

  constructor(required: readonly Condition[] = []) {
    super();
    conditions.set(this, required);
  }

  text(text: unknown, pattern?: unknown): On {
    return this.#matching('text', text, pattern);
  }

  id(id: unknown, pattern?: unknown): On {
    return this.#matching('id', id, pattern);
  }

  /** The name that `id` had in `By`. */
  key(key: unknown): On {
    return this.id(key);
  }

  type(type: unknown, pattern?: unknown): On {
    return this.#matching('type', type, pattern);
  }

  hint(hint: unknown, pattern?: unknown): On {
    return this.#matching('hint', hint, pattern);
  }

  description(description: unknown, pattern?: unknown): On {
    return this.#matching('description', description, pattern);
  }

  enabled(wanted?: unknown): On {
    return this.#flagged('enabled', wanted);
  }

  clickable(wanted?: unknown): On {
    return this.#flagged('clickable', wanted);
  }

  checkable(wanted?: unknown): On {
    return this.#flagged('checkable', wanted);
  }

  checked(wanted?: unknown): On {
    return this.#flagged('checked', wanted);
  }

  selected(wanted?: unknown): On {
    return this.#flagged('selected', wanted);
  }

  scrollable(wanted?: unknown): On {
    return this.#flagged('scrollable', wanted);
  }

  inWindow(bundleName: unknown): On {
    return this.#and((widget) => widget.bundleName === bundleName);
  }

  within(on: unknown): On {
    const select = selectorOf(on);
    return this.#and((widget, all) => select(all).some((outer) => isInside(widget, outer)));
  }

  isBefore(on: unknown): On {
    const select = selectorOf(on);
    return this.#and((widget, all) => select(all).some((other) => all.indexOf(widget) < all.indexOf(other)));
  }

  isAfter(on: unknown): On {
    const select = selectorOf(on);
    return this.#and((widget, all) => select(all).some((other) => all.indexOf(widget) > all.indexOf(other)));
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
