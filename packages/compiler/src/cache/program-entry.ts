import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import type { Diagnostic, Program } from '@stagesim/kernel';
import { hash } from './hash.ts';
import { areUnchanged, type Input } from './inputs.ts';
import type { Store } from './store.ts';

export interface CompiledProject {
  readonly program: Program;
  readonly warnings: readonly Diagnostic[];
}

export interface Compilation {
  readonly compiled: CompiledProject;
  readonly inputs: readonly Input[];
}

interface Summary {
  readonly id: string;
  readonly warnings: readonly Diagnostic[];
  readonly inputs: readonly Input[];
}

/** An entry is one file: a line of three `Section`s, then the summary, the code and the source map. */
interface Section {
  readonly bytes: number;
  readonly hash: string;
}

const HEADER_BYTES = 256;
const EMPTY_MAP = JSON.stringify({ version: 3, sources: [], names: [], mappings: '' });

const openEntries = new FinalizationRegistry<number>(closeSync);

export function writeProgram(store: Store, name: string, { compiled, inputs }: Compilation): void {
  const { program, warnings } = compiled;
  const summary: Summary = { id: program.id, warnings, inputs };
  const texts = [JSON.stringify(summary), program.code, program.sourceMap];
  const sections = texts.map((text): Section => ({ bytes: Buffer.byteLength(text), hash: hash(text) }));
  store.write(name, `${JSON.stringify(sections).padEnd(HEADER_BYTES - 1)}\n${texts.join('')}`);
}

/** `undefined` if the entry is absent, damaged or out of date. */
export function readProgram(store: Store, name: string): Compilation | undefined {
  let file: number | undefined;
  try {
    file = openSync(store.pathOf(name), 'r');
    const compilation = readEntry(file, () => store.remove(name));
    if (compilation) return compilation;
  } catch {
    // A miss.
  }
  if (file !== undefined) closeSync(file);
  return undefined;
}

function readEntry(file: number, discard: () => void): Compilation | undefined {
  const header = readAt(file, 0, HEADER_BYTES).toString();
  const [summaryAt, codeAt, mapAt] = JSON.parse(header) as [Section, Section, Section];
  if (fstatSync(file).size !== HEADER_BYTES + summaryAt.bytes + codeAt.bytes + mapAt.bytes) return undefined;

  let position = HEADER_BYTES;
  const next = (section: Section): string => {
    const bytes = readAt(file, position, section.bytes);
    position += section.bytes;
    if (hash(bytes) !== section.hash) throw new Error('The cache entry is damaged.');
    return bytes.toString();
  };
  const { id, warnings, inputs } = JSON.parse(next(summaryAt)) as Summary;
  if (!areUnchanged(inputs)) return undefined;

  // The file stays open until the map is read, since a parallel run may replace the entry meanwhile.
  const readMap = (): string => {
    try {
      return next(mapAt);
    } catch {
      discard();
      return EMPTY_MAP;
    } finally {
      openEntries.unregister(program);
      closeSync(file);
    }
  };
  let sourceMap: string | undefined;
  const program: Program = {
    id,
    code: next(codeAt),
    get sourceMap(): string {
      sourceMap ??= readMap();
      return sourceMap;
    },
  };
  openEntries.register(program, file, program);
  return { compiled: { program, warnings }, inputs };
}

function readAt(file: number, position: number, length: number): Buffer {
  const buffer = Buffer.allocUnsafe(length);
  return buffer.subarray(0, readSync(file, buffer, 0, length, position));
}
