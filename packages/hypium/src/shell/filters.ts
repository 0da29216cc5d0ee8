import { linesOf, printed, type Tool, valueAfter } from './tool.ts';

const DEFAULT_LINE_COUNT = 10;

/** Without -E, these characters stand for themselves unless they are escaped. */
function fromBasicPattern(pattern: string): string {
  return pattern.replace(/(\\?)([|+?(){}])/g, (_, escaped, character) =>
    escaped ? character : `\\${character}`,
  );
}

const grep: Tool = ({ args, input }) => {
  const isFlag = (word: string): boolean => /^-[a-zA-Z]+$/.test(word);
  const flags = args.filter(isFlag).join('');
  const pattern = args.find((word) => !isFlag(word)) ?? '';
  const literal = pattern.replace(/[^\w\s]/g, '\\$&');
  const written = flags.includes('E') ? pattern : fromBasicPattern(pattern);
  let expression: RegExp;
  try {
    expression = new RegExp(flags.includes('F') ? literal : written, flags.includes('i') ? 'i' : '');
  } catch {
    return { output: '', status: 2 };
  }
  const found = linesOf(input).filter((line) => expression.test(line) !== flags.includes('v'));
  const lines = flags.includes('c') ? [String(found.length)] : found;
  return { output: lines.map((line) => `${line}\n`).join(''), status: found.length > 0 ? 0 : 1 };
};

function lineCount(args: readonly string[]): number {
  return Math.abs(Number(valueAfter(args, '-n') ?? args[0] ?? DEFAULT_LINE_COUNT));
}

/** The commands that may follow a `|`. */
export const filters: Readonly<Record<string, Tool>> = {
  grep,
  head: ({ args, input }) => printed(...linesOf(input).slice(0, lineCount(args))),
  tail: ({ args, input }) => printed(...linesOf(input).slice(-lineCount(args))),
  wc: ({ args, input, unsimulated }) =>
    args[0] === '-l' ? printed(String(linesOf(input).length)) : unsimulated('wc'),
  awk: ({ args: [program = ''], input, unsimulated }) => {
    const field = /^\{\s*print\s+\$([1-9]\d*)\s*\}$/.exec(program)?.[1];
    if (!field) return unsimulated('awk');
    return printed(...linesOf(input).map((line) => line.trim().split(/\s+/)[Number(field) - 1] ?? ''));
  },
};
