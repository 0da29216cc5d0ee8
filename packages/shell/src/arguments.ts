import { badStep, suggestName } from './faults.ts';

/** What a step accepts. */
export interface Grammar {
  /** For each flag, the names of the values that follow it. */
  readonly flags?: Readonly<Record<string, readonly string[]>>;
  /** Long spellings of flags. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** The names of the other arguments; one in square brackets may be left out. */
  readonly operands?: readonly string[];
}

export interface Arguments {
  readonly operands: readonly string[];
  /** In the order written; a flag may occur more than once. */
  readonly flags: readonly { readonly flag: string; readonly values: readonly string[] }[];
  has(flag: string): boolean;
  /** The value of the flag's last occurrence. */
  value(flag: string): string | undefined;
}

const FLAG = /^--?[a-z]/i;
const FOLLOW_USAGE = 'Follow the usage below, and quote a value that holds spaces.';

export function readArguments(args: readonly string[], grammar: Grammar = {}): Arguments {
  const { flags: known = {}, aliases = {}, operands: expected = [] } = grammar;
  const flags: Arguments['flags'][number][] = [];
  const operands: string[] = [];
  const rest = [...args];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (!FLAG.test(word)) {
      operands.push(word);
      continue;
    }
    const flag = aliases[word] ?? word;
    const names = known[flag];
    if (!names) throw unknownFlag(word, Object.keys({ ...known, ...aliases }));
    const values = rest.splice(0, names.length);
    if (values.length < names.length || Object.hasOwn(known, values[0] ?? '')) {
      throw badStep(`${word} needs ${names.join(' ')} after it.`, FOLLOW_USAGE);
    }
    flags.push({ flag, values });
  }
  checkOperands(operands, expected);
  return {
    operands,
    flags,
    has: (flag) => flags.some((given) => given.flag === flag),
    value: (flag) => flags.findLast((given) => given.flag === flag)?.values[0],
  };
}

export function requireFlag(args: Arguments, flag: string): string {
  const value = args.value(flag);
  if (!value) throw badStep(`${flag} is missing.`, FOLLOW_USAGE);
  return value;
}

function unknownFlag(word: string, known: readonly string[]): Error {
  // Every short flag is one edit away from every other, so only long ones get a suggestion.
  const candidates = word.length > '-x'.length ? known.filter((flag) => flag.startsWith('--')) : [];
  return badStep(`This step has no flag ${word}.`, suggestName(word, candidates, FOLLOW_USAGE));
}

function checkOperands(given: readonly string[], expected: readonly string[]): void {
  const missing = expected[given.length];
  if (missing?.startsWith('<')) throw badStep(`${missing} is missing.`, FOLLOW_USAGE);
  const surplus = given[expected.length];
  if (surplus !== undefined) throw badStep(`"${surplus}" is one argument too many.`, FOLLOW_USAGE);
}
