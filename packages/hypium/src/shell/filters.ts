import { printed, type Tool, type ToolCall } from '@stagesim/shell';

/** A tool that reads `lines`, which the command before the `|` printed. */
type Filter = Tool<ToolCall & { readonly lines: readonly string[] }>;

const DEFAULT_LINE_COUNT = 10;

/** Without -E, these characters stand for themselves unless they are escaped. */
function fromBasicPattern(pattern: string): string {
  return pattern.replace(/(\\?)([|+?(){}])/g, (_, escaped, character) =>
    escaped ? character : `\\${character}`,
  );
}

const grep: Filter = ({ words, lines }) => {
  const isFlag = (word: string): boolean => /^-[a-zA-Z]+$/.test(word);
  const flags = words.filter(isFlag).join('');
  const pattern = words.find((word) => !isFlag(word)) ?? '';
  const literal = pattern.replace(/[^\w\s]/g, '\\$&');
  const written = flags.includes('E') ? pattern : fromBasicPattern(pattern);
  let expression: RegExp;
  try {
    expression = new RegExp(flags.includes('F') ? literal : written, flags.includes('i') ? 'i' : '');
  } catch {
    return { output: '', status: 2 };
  }
  const found = lines.filter((line) => expression.test(line) !== flags.includes('v'));
  const output = flags.includes('c') ? [String(found.length)] : found;
  return { output: output.map((line) => `${line}\n`).join(''), status: found.length > 0 ? 0 : 1 };
};

function lineCount(words: readonly string[]): number {
  // Without `-n` the index is 0, which suits the form `head -3`.
  return Math.abs(Number(words[words.lastIndexOf('-n') + 1] ?? DEFAULT_LINE_COUNT));
}

/** The commands that may follow a `|`. */
export const filters: Readonly<Record<string, Filter>> = {
  grep,
  head: ({ words, lines }) => printed(...lines.slice(0, lineCount(words))),
  tail: ({ words, lines }) => printed(...lines.slice(-lineCount(words))),
  wc: ({ words, lines, unsimulated }) =>
    words[0] === '-l' ? printed(String(lines.length)) : unsimulated('wc'),
  awk: ({ words: [program = ''], lines, unsimulated }) => {
    const field = /^\{\s*print\s+\$([1-9]\d*)\s*\}$/.exec(program)?.[1];
    if (!field) return unsimulated('awk');
    return printed(...lines.map((line) => line.trim().split(/\s+/)[Number(field) - 1] ?? ''));
  },
};
