import { generatedPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import type { SourceLocation } from '@stagesim/events';
import { getOrCreate, lazyFor, type Program } from '@stagesim/kernel';

const FUNCTION_HEAD =
  /^ *(?:(?:static|async|function|get|set) )*(?!(?:if|for|while|switch)\b)([\w$]+)\(.*\) \{$/;
/** Matches a name that a line defines: a field, a variable, or a storage key. */
const DEFINED = /(?<=this\.)[\w$]+|[\w$]+(?= = )|(?<=\(")[\w$]+(?="[,)])/g;
const ASSIGNED = /[\w$]+(?=(?:\[.*\])? [-+*|&?]*= | of |\+\+|\.(?:push|unshift|splice|set|add)\()/g;
const DESTRUCTURED = /(?<=\b(?:const|let) [[{]).*(?=[\]}] (?:=|of) )/g;

/**
 * Matches what the compiler adds to the app's code: a struct's description, a component's keys, function
 * names.
 */
const GENERATED =
  /__struct = .*|\{ self: this, name: "[^"]*"|\b(?:target|args|attributes|children): (?=\/\*)|, "\w+"\)(?=, \w+: | \}|,?$)/g;

/** A line of the compiled program, where a statement starts its line and indentation shows the nesting. */
export interface Line {
  readonly text: string;
  readonly parent: Line | undefined;
  readonly children: Line[];
}

const indentOf = (text: string): number => text.search(/\S|$/);

export const matches = (text: string, pattern: RegExp): string[] => text.match(pattern) ?? [];

export const wordsOf = (text: string): string[] => matches(text, /[\w$]+/g);

/** The name of the function or method that a line opens. */
export const functionName = ({ text }: Line): string | undefined => FUNCTION_HEAD.exec(text)?.[1];

export function enclosingFunction({ parent }: Line): Line | undefined {
  return !parent || functionName(parent) ? parent : enclosingFunction(parent);
}

/** The variables, fields and collections that a line writes to. */
export function assignedNames({ text }: Line): string[] {
  return [...matches(text, ASSIGNED), ...matches(text, DESTRUCTURED).flatMap(wordsOf)];
}

/** The app's own lines, indexed. It takes a while to make, so ask for it only to check a diagnostic. */
class Outline {
  readonly #map: TraceMap;
  readonly #byNumber = new Map<number, Line>();
  readonly #byWord = new Map<string, Line[]>();
  readonly #defined = new Set<string | undefined>();

  constructor({ code, sourceMap }: Program) {
    const { mappings } = JSON.parse(sourceMap) as { mappings: string };
    const isMapped = mappings.split(';').map(Boolean);
    this.#map = new TraceMap(sourceMap);
    let parent: Line | undefined;
    code.split('\n').forEach((whole, index) => {
      const text = whole.replace(GENERATED, '');
      // A line such as `} else {` or `}).then(() => {` belongs to the line that it continues.
      const indent = indentOf(text) + (/^ *[}\]].*[^;,}\s]$/.test(text) ? 1 : 0);
      while (parent && indentOf(parent.text) >= indent) parent = parent.parent;
      if (!isMapped[index]) return;
      parent = { text, parent, children: [] };
      this.#add(index + 1, parent);
    });
  }

  lineAt({ file, line, column = 1 }: Partial<SourceLocation>): Line | undefined {
    if (!file || !line) return undefined;
    const generated = generatedPositionFor(this.#map, { source: file, line, column: column - 1 });
    return this.#byNumber.get(generated.line ?? 0);
  }

  linesWith(word: string): readonly Line[] {
    return this.#byWord.get(word) ?? [];
  }

  /** Whether the app defines this name. It does not if only the language or the platform has it. */
  defines(name: string): boolean {
    return this.#defined.has(name);
  }

  #add(number: number, line: Line): void {
    line.parent?.children.push(line);
    this.#byNumber.set(number, line);
    for (const name of [...matches(line.text, DEFINED), functionName(line)]) this.#defined.add(name);
    for (const word of wordsOf(line.text)) getOrCreate(this.#byWord, word, () => []).push(line);
  }
}

/** The outline of a program, made on first use. */
export const outlineOf = lazyFor((program: Program) => new Outline(program));
