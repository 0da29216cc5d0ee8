import { badStep } from './errors.ts';

/**
 * What a backslash escapes in each kind of quoting. Any other backslash is kept, so that a Windows path
 * works.
 */
const ESCAPABLE = { bare: ` "'#`, '"': '"\\', "'": '' } as const;
const SPACE = /\s/;

type Quoting = keyof typeof ESCAPABLE;

/** `#fff` and `#save` are values, so after the first word a comment needs a space behind its `#`. */
function startsComment(line: string, index: number, isFirstWord: boolean): boolean {
  return line[index] === '#' && (isFirstWord || SPACE.test(line[index + 1] ?? ' '));
}

/** Splits a step as a shell would, but expands nothing. A blank line or a comment has no words. */
export function splitWords(line: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quoting: Quoting = 'bare';
  for (let index = 0; index < line.length; index += 1) {
    const character = line.charAt(index);
    const next = line[index + 1];
    if (word === undefined && startsComment(line, index, words.length === 0)) break;
    if (character === '\\' && next !== undefined && ESCAPABLE[quoting].includes(next)) {
      word = (word ?? '') + next;
      index += 1;
    } else if (character === quoting) {
      quoting = 'bare';
    } else if (quoting === 'bare' && (character === '"' || character === "'")) {
      quoting = character;
      word ??= '';
    } else if (quoting === 'bare' && SPACE.test(character)) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else {
      word = (word ?? '') + character;
    }
  }
  if (quoting !== 'bare') {
    const remedy = `Close it, or write \\${quoting} for the character itself.`;
    throw badStep(`A ${quoting} opens a quotation that is never closed.`, remedy);
  }
  return word === undefined ? words : [...words, word];
}
