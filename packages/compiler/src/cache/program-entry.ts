import { closeSync, openSync, readSync } from 'node:fs';
import type { Diagnostic } from '@stagesim/events';
import type { Program } from '@stagesim/kernel';
import type { CacheFolder } from './cache-folder.ts';
import { hash } from './hash.ts';
import { areUnchanged, type Input } from './inputs.ts';

/** The script of a project, and the warnings from compiling it. */
export interface CompiledProject {
  readonly program: Program;
  readonly warnings: readonly Diagnostic[];
}

export interface Compilation {
  readonly compiled: CompiledProject;
  readonly inputs: readonly Input[];
}

export interface Bundle extends Omit<Program, 'id'> {
  readonly warnings: readonly Diagnostic[];
  readonly inputs: readonly Input[];
}

interface Metadata extends Pick<Bundle, 'warnings' | 'inputs'> {
  readonly id: string;
  readonly codeBytes: number;
  readonly mapBytes: number;
}

/**
 * An entry is one file: this header, the metadata, the code and the source map. The metadata tells
 * whether the rest is worth reading, and the program's id is the checksum of the rest.
 */
interface Header {
  readonly metadataBytes: number;
  readonly metadataHash: string;
}

const HEADER_BYTES = 128;

/** Saves a bundle, and returns it as a compilation even if it cannot be saved. */
export function writeProgram(
  cache: CacheFolder,
  name: string,
  { warnings, inputs, ...script }: Bundle,
): Compilation {
  const code = Buffer.from(script.code);
  const map = Buffer.from(script.sourceMap);
  const id = hash(code, map);
  const fields: Metadata = { warnings, inputs, id, codeBytes: code.length, mapBytes: map.length };
  const metadata = Buffer.from(JSON.stringify(fields));
  const header: Header = { metadataBytes: metadata.length, metadataHash: hash(metadata) };
  cache.write(name, [Buffer.from(JSON.stringify(header).padEnd(HEADER_BYTES)), metadata, code, map]);
  return { compiled: { program: { id, ...script }, warnings }, inputs };
}

/** `undefined` if the entry is absent, damaged or out of date. */
export function readProgram(cache: CacheFolder, name: string): Compilation | undefined {
  let file: number | undefined;
  try {
    file = openSync(cache.pathOf(name), 'r');
    return readEntry(file);
  } catch {
    return undefined;
  } finally {
    // Windows cannot replace a file that is open.
    if (file !== undefined) closeSync(file);
  }
}

function readEntry(file: number): Compilation | undefined {
  const header = JSON.parse(readNext(file, HEADER_BYTES).toString()) as Header;
  const metadata = readNext(file, header.metadataBytes);
  if (hash(metadata) !== header.metadataHash) return undefined;
  const { warnings, inputs, id, codeBytes, mapBytes } = JSON.parse(metadata.toString()) as Metadata;
  if (!areUnchanged(inputs)) return undefined;

  const code = readNext(file, codeBytes);
  const map = readNext(file, mapBytes);
  if (hash(code, map) !== id) return undefined;
  const program = { id, code: code.toString(), sourceMap: map.toString() };
  return { compiled: { program, warnings }, inputs };
}

function readNext(file: number, length: number): Buffer {
  const buffer = Buffer.allocUnsafe(length);
  return buffer.subarray(0, readSync(file, buffer));
}
