import { readFileSync } from 'node:fs';

const NEWLINE = 0x0a;

/** A generated file of `name<tab>JSON` rows. It is read on first use, and a row is parsed when asked for. */
class FactTable {
  readonly #name: string;
  readonly #rows = new Map<string, unknown>();
  #bytes: Buffer | undefined;

  constructor(name: string) {
    this.#name = name;
  }

  row(name: string): unknown {
    if (!this.#rows.has(name)) this.#rows.set(name, this.#parse(name));
    return this.#rows.get(name);
  }

  names(): string[] {
    return (
      this.#read()
        .toString()
        .match(/(?<=\n)[^\t]+/g) ?? []
    );
  }

  #parse(name: string): unknown {
    const bytes = this.#read();
    const heading = Buffer.from(`\n${name}\t`);
    const start = bytes.indexOf(heading);
    if (start < 0) return undefined;
    return JSON.parse(bytes.toString('utf8', start + heading.length, bytes.indexOf(NEWLINE, start + 1)));
  }

  #read(): Buffer {
    this.#bytes ??= readFileSync(new URL(`./assets/${this.#name}.generated.tsv`, import.meta.url));
    return this.#bytes;
  }
}

export const moduleFacts = new FactTable('modules');
export const globalFacts = new FactTable('globals');
export const listFacts = new FactTable('lists');
