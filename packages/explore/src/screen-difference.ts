const WORD = /[\p{L}\p{N}_.]+|[^\s"]/gu;
const LINES_SHOWN = 6;

/** Counts words, and also pairs of neighbouring words, so that a change of order counts. */
function countPhrases(screen: readonly string[], sign: number, counts: Map<string, number>): void {
  let previous = '';
  for (const word of screen.join('\n').match(WORD) ?? []) {
    for (const phrase of [word, `${previous} ${word}`]) counts.set(phrase, (counts.get(phrase) ?? 0) + sign);
    previous = word;
  }
}

/** The phrases that `screen` has more often or less often than `usual`. */
export function screenSymptoms(usual: readonly string[], screen: readonly string[]): string[] {
  const counts = new Map<string, number>();
  countPhrases(usual, -1, counts);
  countPhrases(screen, 1, counts);
  return [...counts].flatMap(([phrase, count]) => (count === 0 ? [] : [`${count > 0 ? '+' : '-'}${phrase}`]));
}

function without(lines: readonly string[], others: readonly string[]): string[] {
  const spare = new Map<string, number>();
  for (const line of others) spare.set(line, (spare.get(line) ?? 0) + 1);
  return lines.filter((line) => {
    const count = spare.get(line) ?? 0;
    spare.set(line, count - 1);
    return count <= 0;
  });
}

function listLines(label: string, lines: readonly string[]): string[] {
  // Prefer components with an id or a text. A line with no space is a bare container.
  const informative = lines.filter((line) => line.includes(' '));
  const shown = (informative.length > 0 ? informative : lines).slice(0, LINES_SHOWN);
  const more = lines.length - shown.length;
  return [...shown, ...(more > 0 ? [`and ${more} more`] : [])].map((line) => `${label} ${line}`);
}

export function describeScreenDifference(usualScreen: readonly string[], screen: readonly string[]): string {
  const usual = usualScreen.map((line) => line.trim());
  const found = screen.map((line) => line.trim());
  let [lost, gained] = [without(usual, found), without(found, usual)];
  if (lost.length + gained.length === 0) {
    lost = usual.filter((line, index) => line !== found[index]);
    gained = found.filter((line, index) => line !== usual[index]);
  }
  const lines = [...listLines('usually:', lost), ...listLines('here:   ', gained)];
  return ['The last screen is not the usual one.', ...lines].join('\n');
}
