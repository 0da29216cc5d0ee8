// The grammar follows DoMatchCondition in arkui_ace_engine, media_queryer.cpp.
/** What a query can ask about. Lengths are in pixels. */
export interface MediaFeatures {
  readonly width: number;
  readonly height: number;
  readonly pixelsPerVp: number;
  readonly deviceType: string;
  readonly isDark: boolean;
}

export type Condition = (features: MediaFeatures) => boolean;

type Measure = (features: MediaFeatures) => number;

const CSS_DPI = 96;
const CM_PER_INCH = 2.54;

const MEASURES = new Map<string, Measure>([
  ['width', ({ width }) => width],
  ['height', ({ height }) => height],
  ['device-width', ({ width }) => width],
  ['device-height', ({ height }) => height],
  ['aspect-ratio', ({ width, height }) => width / height],
  ['resolution', ({ pixelsPerVp }) => pixelsPerVp],
]);

const KEYWORDS = new Map<string, (features: MediaFeatures) => string>([
  ['orientation', ({ width, height }) => (width > height ? 'landscape' : 'portrait')],
  ['device-type', ({ deviceType }) => deviceType],
  ['dark-mode', ({ isDark }) => String(isDark)],
  ['round-screen', () => 'false'],
]);

const UNITS = new Map<string, Measure>([
  ['', () => 1],
  ['px', () => 1],
  ['vp', ({ pixelsPerVp }) => pixelsPerVp],
  ['dppx', () => 1],
  ['dpi', () => 1 / CSS_DPI],
  ['dpcm', () => CM_PER_INCH / CSS_DPI],
]);

const COMPARISONS = new Map<string, (left: number, right: number) => boolean>([
  ['<', (left, right) => left < right],
  ['<=', (left, right) => left <= right],
  ['>', (left, right) => left > right],
  ['>=', (left, right) => left >= right],
  ['=', (left, right) => left === right],
]);

const all =
  (conditions: readonly Condition[]): Condition =>
  (features) =>
    conditions.every((condition) => condition(features));

/** A feature's name, a number with its unit, or a ratio. */
function parseMeasure(text: string): Measure {
  const feature = MEASURES.get(text);
  if (feature) return feature;
  const [, amount, divisor = '1', unitName = ''] = /^(\d*\.?\d+)(?:\/(\d+))?([a-z]*)$/.exec(text) ?? [];
  const unit = UNITS.get(unitName);
  if (amount === undefined || !unit) throw new SyntaxError(`"${text}" is neither a feature nor a value`);
  return (features) => (Number(amount) / Number(divisor)) * unit(features);
}

function parseComparison(left: string, operator: string, right: string): Condition {
  const [first, second] = [parseMeasure(left), parseMeasure(right)];
  const holds = COMPARISONS.get(operator);
  return (features) => holds?.(first(features), second(features)) === true;
}

/** What stands between one pair of parentheses: `name: value`, or a range such as `320vp <= width < 600vp`. */
function parseFeature(text: string): Condition {
  const [, bound, name, value = ''] = /^(?:(min|max)-)?([a-z-]+):(.+)$/.exec(text) ?? [];
  if (name !== undefined) {
    const keyword = bound ? undefined : KEYWORDS.get(name);
    if (keyword) return (features) => keyword(features) === value;
    return parseComparison(name, bound ? { min: '>=', max: '<=' }[bound as 'min' | 'max'] : '=', value);
  }
  const [left = '', operator, middle = '', secondOperator, right = '', ...rest] = text.split(/([<>]=?)/);
  if (!operator || rest.length > 0) throw new SyntaxError(`"(${text})" is neither "name: value" nor a range`);
  const first = parseComparison(left, operator, middle);
  return secondOperator ? all([first, parseComparison(middle, secondOperator, right)]) : first;
}

function parseTerm(term: string): Condition {
  if (term === 'screen') return () => true;
  const inner = /^\(([^()]+)\)$/.exec(term)?.[1];
  if (inner === undefined)
    throw new SyntaxError(`"${term}" is neither "screen" nor a feature in parentheses`);
  return parseFeature(inner);
}

function parseAlternative(text: string): Condition {
  const [, modifier, rest = ''] = /^(not|only)?(.*)$/.exec(text) ?? [];
  const condition = all(rest.split(/(?<=\)|^screen)and/).map(parseTerm));
  return modifier === 'not' ? (features) => !condition(features) : condition;
}

/** Throws a `SyntaxError` that says what is wrong. White space has no meaning. */
export function parseCondition(query: string): Condition {
  const compact = query.replace(/\s/g, '');
  const alternatives = compact.split(/,|(?<=\))or/).map(parseAlternative);
  return (features) => alternatives.some((condition) => condition(features));
}
