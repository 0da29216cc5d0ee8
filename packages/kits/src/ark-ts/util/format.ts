import { format as hostFormat } from 'node:util';
import { checkString } from '../errors.ts';

/** Values that no placeholder takes are appended, and placeholders that get no value stay. */
export function format(template: unknown, ...values: unknown[]): string {
  const text = checkString('format', template).replace(/%[sdifjoOc%]/g, (placeholder) => {
    if (placeholder === '%%') return '%';
    if (values.length === 0) return placeholder;
    const value = values.shift();
    return placeholder === '%s' ? String(value) : hostFormat(placeholder, value);
  });
  return [text, ...values.map(String)].join(' ');
}
