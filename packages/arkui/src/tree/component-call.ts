import type { SourceLocation } from '@stagesim/events';
import { PlatformObject } from '@stagesim/kernel';

export type Props = Readonly<Record<string, () => unknown>>;

/** One statement of UI syntax, `Target(props, ...args) { children }.attributes()`, as the compiler gives it. */
export interface ComponentCall {
  /** The statement's `this`. */
  readonly self: unknown;
  readonly name: string;
  readonly target: () => unknown;
  /** For `receiver.target()`. */
  readonly receiver?: () => unknown;
  /** For `target?.()`. */
  readonly isOptional?: boolean;
  /** Only loops have it. */
  readonly at?: SourceLocation;
  /** The first argument, if that is an object literal. */
  readonly props?: Props;
  /** Those of the `props` that are builders. */
  readonly builderProps?: readonly string[];
  readonly args?: () => unknown[];
  readonly children?: () => void;
  readonly attributes?: () => void;
}

/** `$$this.text` or `this.text!!`: a value that the component may write back. */
export class Binding extends PlatformObject {
  readonly #owner: Record<PropertyKey, unknown>;
  readonly #key: PropertyKey;

  constructor(owner: Record<PropertyKey, unknown>, key: PropertyKey) {
    super();
    this.#owner = owner;
    this.#key = key;
  }

  static is(value: unknown): value is Binding {
    return typeof value === 'object' && value !== null && #owner in value;
  }

  get(): unknown {
    return this.#owner[this.#key];
  }

  set(value: unknown): void {
    this.#owner[this.#key] = value;
  }
}

export function unbound(value: unknown): unknown {
  return Binding.is(value) ? value.get() : value;
}
