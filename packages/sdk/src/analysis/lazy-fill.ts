import type { SourceLocation } from '@stagesim/events';
import type { Program } from '@stagesim/kernel';
import { assignedNames, enclosingFunction, functionName, type Line, matches, outlineOf } from './outline.ts';

const withNested = (line: Line): Line[] => [line, ...line.children.flatMap(withNested)];

/**
 * Whether the code that reads `name` at `location` also assigns it, itself or through a call that depends on
 * the read. A lazy singleton does so.
 */
export function fillsLazily(program: Program, location: SourceLocation, name: string): boolean {
  const outline = outlineOf(program);
  const read = outline.lineAt(location);
  if (!read) return false;
  const called = withNested(read)
    .flatMap(({ text }) => matches(text, /[\w$]+(?=\()/g))
    .flatMap((callee) => outline.linesWith(callee).filter((line) => functionName(line) === callee));
  const lines = [enclosingFunction(read) ?? read, ...called].flatMap(withNested);
  return lines.some((line) => assignedNames(line).includes(name));
}
