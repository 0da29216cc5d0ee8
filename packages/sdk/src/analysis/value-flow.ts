import type { ErrorReport, Program } from '@stagesim/kernel';
import type { StandInUse } from '../contract/platform.ts';
import {
  assignedNames,
  enclosingFunction,
  functionName,
  type Line,
  matches,
  outlineOf,
  wordsOf,
} from './outline.ts';

/** A name that is called, a property of an object literal, or a key of some storage. */
const PASSED_TO = /[\w$]+(?=\(|: )|(?<=")[\w$]+(?=",)/g;
/** A `throw`, or the call of what may be a callback, such as `resolve`. */
const LEAVES_FUNCTION = /\bthrow\b|(?<![\w$.])[a-z][\w$]*\((?!.*\) \{$)/;
/** The first line of an object or array literal, unless the compiler made it. */
const OPENS_LITERAL = /^(?!.*__(?:ui|stagesim)).*(?:= |return |\(|, )[[{]$/;
const FRAME = /\((.+):(\d+):(\d+)\)$/gm;

function returnsFrom({ parent }: Line): Line | undefined {
  return !parent || parent.text.endsWith('=> {') || functionName(parent) ? parent : returnsFrom(parent);
}

/** The lines that what happens on `line` can affect directly. */
function affectedBy(program: Program, line: Line): Line[] {
  const outline = outlineOf(program);
  const { text, parent, children } = line;
  const names = [...assignedNames(line), ...matches(text, PASSED_TO).filter((name) => outline.defines(name))];
  const outer = [
    parent && OPENS_LITERAL.test(parent.text) ? parent : undefined,
    LEAVES_FUNCTION.test(text) ? enclosingFunction(line) : undefined,
    /\breturn\b/.test(text) ? returnsFrom(line) : undefined,
  ];
  return [
    ...children,
    ...names.flatMap((name) => outline.linesWith(name)),
    ...outer.flatMap((found) => found ?? []),
  ];
}

/**
 * Whether what a stand-in gave, or the callback that it never called, could have reached a line
 * on the stack of an error. It follows names and nesting only, so in doubt it says yes.
 */
export function couldLeadTo(program: Program, use: StandInUse, { stack }: ErrorReport): boolean {
  const outline = outlineOf(program);
  const frames = [...stack.matchAll(FRAME)].flatMap(
    ([, file, line, column]) => outline.lineAt({ file, line: Number(line), column: Number(column) }) ?? [],
  );
  const first = outline.lineAt(use);
  if (!first || frames.length === 0) return true;
  // Only the first use has a known location. The others are found by the API's name, or that of its import.
  const name = wordsOf(use.api.replace(/\(.*/, '')).at(-1) ?? '';
  const words = name === 'default' ? matches(first.text, /\bimport_[\w$]+(?=\.default)/g) : [name];
  const reached = new Set([first, ...words.flatMap((word) => outline.linesWith(word))]);
  for (const line of reached) {
    if (frames.includes(line)) return true;
    for (const next of affectedBy(program, line)) reached.add(next);
  }
  return false;
}
