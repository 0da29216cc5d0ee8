import type { ErrorReport, Program } from '@stagesim/kernel';
import type { StandInUse } from '../contract.ts';
import { assignedNames, enclosingFunction, type Line, matches, outlineOf, wordsOf } from './outline.ts';

/** A name that is called, a property of an object literal, or a key of some storage. */
const PASSED_TO = /[\w$]+(?=\(|: )|(?<=")[\w$]+(?=",)/g;
/** A `return`, a `throw`, or the call of what may be a callback, such as `resolve`. */
const LEAVES_FUNCTION = /\b(?:return|throw)\b|(?<![\w$.])[a-z][\w$]*\((?!.*\) \{$)/;
/** The first line of an object or array literal, unless it describes a component. */
const OPENS_LITERAL = /^(?!.*__ui).*(?:= |return |\(|, )[[{]$/;
const FRAME = /\((.+):(\d+):(\d+)\)$/gm;

/** The lines that what happens on `line` can affect directly. */
function affectedBy(program: Program, line: Line): Line[] {
  const outline = outlineOf(program);
  const { text, parent, children } = line;
  const names = [...assignedNames(line), ...matches(text, PASSED_TO).filter((name) => outline.defines(name))];
  const outer = LEAVES_FUNCTION.test(text) ? enclosingFunction(line) : undefined;
  return [
    ...children,
    ...names.flatMap((name) => outline.linesWith(name)),
    ...(parent && OPENS_LITERAL.test(parent.text) ? [parent] : []),
    ...(outer ? [outer] : []),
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
  // Only the first use has a known place. The others are found by the API's name, or that of its import.
  const name = wordsOf(use.api.replace(/\(.*/, '')).at(-1) ?? '';
  const words = name === 'default' ? matches(first.text, /\bimport_[\w$]+(?=\.default)/g) : [name];
  const reached = new Set([first, ...words.flatMap((word) => outline.linesWith(word))]);
  for (const line of reached) {
    if (frames.includes(line)) return true;
    for (const next of affectedBy(program, line)) reached.add(next);
  }
  return false;
}
