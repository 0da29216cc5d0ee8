const DROPPED_FLAG = /^--(runs|seed)(=|$)/;
const PLAIN_WORD = process.platform === 'win32' ? /^[\p{L}\p{N}_./:=\\-]+$/u : /^[\p{L}\p{N}_./:=@,+-]+$/u;

function quoteForShell(word: string): string {
  if (PLAIN_WORD.test(word)) return word;
  if (process.platform === 'win32') return `"${word.replaceAll('"', '""')}"`;
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** The `run` command that does what `explore` did with `args`, under one schedule. */
export function replayCommand(args: readonly string[], seed: number): string {
  const isDroppedValue = (index: number): boolean => ['--runs', '--seed'].includes(args[index - 1] ?? '');
  const kept = args.filter((arg, index) => !DROPPED_FLAG.test(arg) && !isDroppedValue(index));
  return ['stagesim run', ...kept.map(quoteForShell), `--seed ${seed}`].join(' ');
}
