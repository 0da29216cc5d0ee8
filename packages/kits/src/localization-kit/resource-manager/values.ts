import { intlLocales } from '../locales.ts';

const PLACEHOLDER = /%%|%(?:(\d+)\$)?(?:\.(\d))?([dsf])/g;
const DEFAULT_FRACTION_DIGITS = 6;

const numberFormats = new Map<string, Intl.NumberFormat>();

function formatNumber(value: number, language: string, precision: string | undefined): string {
  const key = `${language} ${precision}`;
  const format =
    numberFormats.get(key) ??
    new Intl.NumberFormat(intlLocales(language), {
      useGrouping: false,
      minimumFractionDigits: Number(precision ?? 0),
      maximumFractionDigits: Number(precision ?? DEFAULT_FRACTION_DIGITS),
    });
  numberFormats.set(key, format);
  return format.format(value);
}

/** Fills in `%s`, `%d`, `%.2f` and `%1$s`. Gives `undefined` if an argument is missing or of the wrong type. */
export function formatString(
  template: string,
  args: readonly unknown[],
  language: string,
): string | undefined {
  let next = 0;
  let isValid = true;
  const text = template.replace(
    PLACEHOLDER,
    (whole, position?: string, precision?: string, type?: string) => {
      if (type === undefined) return '%';
      if (args.length === 0) return whole;
      const arg = args[position === undefined ? next++ : Number(position) - 1];
      if (type === 's' && typeof arg === 'string') return arg;
      if (type === 'd' && typeof arg === 'number')
        return formatNumber(Math.trunc(arg) || 0, language, undefined);
      if (type === 'f' && typeof arg === 'number') return formatNumber(arg, language, precision);
      isValid = false;
      return whole;
    },
  );
  return isValid ? text : undefined;
}

/** How a component fills in the arguments of `$r(name, …args)`: whatever their types. */
export function formatLoosely(template: string, args: readonly unknown[]): string {
  let next = 0;
  return template.replace(PLACEHOLDER, (whole, position?: string, precision?: string, type?: string) => {
    if (type === undefined) return '%';
    const arg = args[position === undefined ? next++ : Number(position) - 1] ?? whole;
    if (typeof arg !== 'number') return String(arg);
    if (type === 'd') return String(Math.trunc(arg));
    return precision === undefined ? String(arg) : arg.toFixed(Number(precision));
  });
}

/** A float resource in pixels. The device computes in single precision. */
export function parseDimension(text: string, pixelsPerVp: number): number {
  const value = Math.fround(Number.parseFloat(text));
  return /[vf]p$/.test(text) ? Math.fround(value * pixelsPerVp) : value;
}
