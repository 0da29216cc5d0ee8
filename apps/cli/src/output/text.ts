import { escapeControls } from '@stagesim/events';

/** A copy of plain data in which every string is safe to print, keys included. */
export function escapeStrings<Data>(data: Data): Data {
  if (typeof data === 'string') return escapeControls(data) as Data;
  if (typeof data !== 'object' || data === null) return data;
  if (Array.isArray(data)) return data.map(escapeStrings) as Data;
  return Object.fromEntries(
    Object.entries(data).map(([key, value]) => [escapeControls(key), escapeStrings(value)]),
  ) as Data;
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
