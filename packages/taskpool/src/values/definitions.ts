import { isRecord, lazyFor, type Realm } from '@stagesim/kernel';
import type { DefinitionRef } from './wire.ts';

type Kind = 'sendable' | 'concurrent';

interface Definition {
  readonly kind: Kind;
  readonly ref: DefinitionRef;
}

interface Awaited {
  readonly ref: DefinitionRef;
  readonly uses: ((value: unknown) => void)[];
}

const keyOf = ({ file, name }: Pick<DefinitionRef, 'file' | 'name'>): string => `${file}#${name}`;

/** The classes and functions of one thread that other threads can name. */
export class Definitions {
  readonly #byValue = new WeakMap<object, Definition>();
  readonly #byKey = new Map<string, object>();
  readonly #withSpareImports = new Set<string>();
  readonly #awaited = new Map<string, Awaited>();

  beginFile(file: string, hasSpareImports: boolean): void {
    if (hasSpareImports) this.#withSpareImports.add(file);
  }

  add(kind: Kind, value: object, file: string, name: string): void {
    const ref = { file, name, hasSpareImports: this.#withSpareImports.has(file) };
    const key = keyOf(ref);
    this.#byValue.set(value, { kind, ref });
    this.#byKey.set(key, value);
    for (const use of this.#awaited.get(key)?.uses ?? []) use(value);
    this.#awaited.delete(key);
  }

  of(value: unknown): Definition | undefined {
    return this.#byValue.get(value as object);
  }

  find(ref: Pick<DefinitionRef, 'file' | 'name'>): object | undefined {
    return this.#byKey.get(keyOf(ref));
  }

  inFile(file: string): object[] {
    return [...this.#byKey.values()].filter((value) => this.of(value)?.ref.file === file);
  }

  /** The class of a Sendable instance. */
  classOf(value: object): DefinitionRef | undefined {
    const prototype: unknown = Object.getPrototypeOf(value);
    const owner = isRecord(prototype) && Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
    const definition = this.of(owner);
    return definition?.kind === 'sendable' ? definition.ref : undefined;
  }

  /** Calls `use` once the definition exists. Loading its file may call other threads, so that is left for later. */
  when(ref: DefinitionRef, use: (value: unknown) => void): void {
    const known = this.find(ref);
    if (known) {
      use(known);
      return;
    }
    const awaited = this.#awaited.get(keyOf(ref)) ?? { ref, uses: [] };
    this.#awaited.set(keyOf(ref), awaited);
    awaited.uses.push(use);
  }

  get awaited(): DefinitionRef[] {
    return Array.from(this.#awaited.values(), ({ ref }) => ref);
  }
}

export const definitionsOf = lazyFor((_realm: Realm) => new Definitions());
