/** What a terminal would obey instead of showing: controls, line separators and direction overrides. */
const UNSAFE = /[^\P{Cc}\t\n]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Spells out control characters. The escapes are JSON's, so JSON text keeps its meaning. */
export function tame(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(UNSAFE, escapeCharacter);
}

/** A copy of plain data in which every string is safe to print, keys included. */
export function tameAll<Data>(data: Data): Data {
  if (typeof data === 'string') return tame(data) as Data;
  if (typeof data !== 'object' || data === null) return data;
  if (Array.isArray(data)) return data.map(tameAll) as Data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [tame(key), tameAll(value)])) as Data;
}

export function indent(text: string, by = '  '): string[] {
  return text.split('\n').map((line) => by + line);
}

export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount} ${amount === 1 ? one : many}`;
}

/** Virtual milliseconds as seconds. */
export function seconds(ms: number): string {
  return (ms / 1000).toFixed(3);
}
