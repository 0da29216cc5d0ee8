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

/** Writes one argument for a placeholder. `whole` is the placeholder as written, such as `%.2f`. */
type Writer = (arg: unknown, type: string, precision: string | undefined, whole: string) => string;

function fillIn(template: string, args: readonly unknown[], write: Writer): string {
  let next = 0;
  return template.replace(PLACEHOLDER, (whole, position?: string, precision?: string, type?: string) => {
    if (type === undefined) return '%';
    return write(args[position === undefined ? next++ : Number(position) - 1], type, precision, whole);
  });
}

/** Fills in `%s`, `%d`, `%.2f` and `%1$s`. Gives `undefined` if an argument is missing or of the wrong type. */
export function formatString(template: string, args: readonly unknown[], locale: string): string | undefined {
  let isValid = true;
  const text = fillIn(template, args, (arg, type, precision, whole) => {
    if (type === 's' && typeof arg === 'string') return arg;
    if (type === 'd' && typeof arg === 'number') return formatNumber(Math.trunc(arg) || 0, locale, undefined);
    if (type === 'f' && typeof arg === 'number') return formatNumber(arg, locale, precision);
    // With no arguments at all, the placeholders stay as they are.
    if (args.length > 0) isValid = false;
    return whole;
  });
  return isValid ? text : undefined;
}

/** Fills in the arguments of `$r(name, …args)` as a component does: it accepts any type. */
export function formatLoosely(template: string, args: readonly unknown[]): string {
  return fillIn(template, args, (arg, type, precision, whole) => {
    if (typeof arg !== 'number') return String(arg ?? whole);
    if (type === 'd') return String(Math.trunc(arg));
    return precision === undefined ? String(arg) : arg.toFixed(Number(precision));
  });
}

/** A float resource in pixels. The device computes in single precision. */
export function parseDimension(text: string, pixelsPerVp: number): number {
  const value = Math.fround(Number.parseFloat(text));
  return /[vf]p$/.test(text) ? Math.fround(value * pixelsPerVp) : value;
}
