import vm from 'node:vm';
import { decodedMappings, originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import type { SourceLocation } from '@stagesim/events';
import { lazyFor } from '../values/lazy.ts';

/** All of an app's code as one script, so that a process holds one instance of each module. */
export interface Program {
  /** A hash of the content. It is the script's file name in raw stack frames. */
  readonly id: string;
  /** A script whose value is a `ProgramFactory`. */
  readonly code: string;
  /** A source map of `code` as JSON, whose sources are paths relative to the project root. */
  readonly sourceMap: string;
}

/** What a program needs from its thread. */
export interface ProgramHost {
  /** One export (`default` included) of a platform module, native library or uninstalled package. */
  importValue(specifier: string, name: string): unknown;
  /** The export names of such a module, as far as they are known. */
  exportNames(specifier: string): readonly string[];
}

/** A module's exports, by name. */
export type ModuleExports = Record<string, unknown>;

/** How a program tells its realm what it is doing. */
export interface ProgramMonitor {
  /** The files whose top-level code is running, the innermost last. */
  readonly files: string[];
  /** A running loop calls it now and then. It throws once the process has ended. */
  checkLoop(): void;
}

/** Maps each loadable file to a function that evaluates it, once, and returns its exports. */
export type ProgramFactory = (
  host: ProgramHost,
  monitor: ProgramMonitor,
) => Record<string, () => ModuleExports>;

/** A program's compiled script, which all its realms share. */
export const scriptOf = lazyFor((program: Program) => new vm.Script(program.code, { filename: program.id }));

const traceMapOf = lazyFor((program: Program) => new TraceMap(program.sourceMap));

/** The source location of a position in the script, if it has one. Lines and columns count from 1. */
export function originalLocation(program: Program, line: number, column: number): SourceLocation | undefined {
  const found = originalPositionFor(traceMapOf(program), { line, column: column - 1 });
  if (found.source === null || !/\.(ets|ts|[cm]?js)$/.test(found.source)) return undefined;
  return { file: found.source, line: found.line, column: found.column + 1 };
}

/** What the user wrote for each name that the bundler has changed on one line of the script. */
export function renamingsOn(program: Program, line: number): Map<string, string> {
  const map = traceMapOf(program);
  const code = program.code.split('\n', line).at(-1) ?? '';
  const renamings = new Map<string, string>();
  for (const [column, , , , name] of decodedMappings(map)[line - 1] ?? []) {
    const written = name === undefined ? undefined : map.names[name];
    const namespace = /import_[\w$]+\.$/.exec(code.slice(0, column))?.[0] ?? '';
    const generated = /^[\w$]+/.exec(code.slice(column))?.[0];
    if (written && generated) renamings.set(namespace + generated, written);
  }
  return renamings;
}

/** Where an app function is defined. A native or platform function has no location. */
export function definitionOf(program: Program, target: unknown): SourceLocation | undefined {
  const text = typeof target === 'function' ? Function.prototype.toString.call(target) : '';
  const offset = text === '' ? -1 : program.code.indexOf(text);
  if (offset < 0) return undefined;
  const linesBefore = program.code.slice(0, offset).split('\n');
  return originalLocation(program, linesBefore.length, (linesBefore.at(-1) as string).length + 1);
}
