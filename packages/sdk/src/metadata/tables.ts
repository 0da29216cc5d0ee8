import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { getOrCreate } from '@stagesim/kernel';

const assetUrl = (name: string): URL => new URL(`./assets/${name}.generated.tsv`, import.meta.url);

/** A generated file of `name<tab>JSON` rows. Each row is read and parsed when it is first asked for. */
class MetadataTable {
  readonly #name: string;
  readonly #rows = new Map<string, unknown>();
  #index: string | undefined;

  constructor(name: string) {
    this.#name = name;
  }

  row(name: string): unknown {
    return getOrCreate(this.#rows, name, () => this.#readRow(name));
  }

  names(): string[] {
    return this.#readIndex().match(/(?<=\n)[^\t]+/g) ?? [];
  }

  #readRow(name: string): unknown {
    const index = this.#readIndex();
    const entry = index.indexOf(`\n${name}\t`);
    if (entry < 0) return undefined;
    const [, start, length] = index.slice(entry, index.indexOf('\n', entry + 1)).split('\t');
    const bytes = Buffer.allocUnsafe(Number(length));
    const file = openSync(assetUrl(this.#name), 'r');
    try {
      readSync(file, bytes, 0, bytes.length, Number(start));
    } finally {
      closeSync(file);
    }
    return JSON.parse(bytes.toString());
  }

  #readIndex(): string {
    this.#index ??= readFileSync(assetUrl(`${this.#name}-index`), 'utf8');
    return this.#index;
  }
}

export const moduleTable = new MetadataTable('modules');
export const globalTable = new MetadataTable('globals');
export const listTable = new MetadataTable('lists');
