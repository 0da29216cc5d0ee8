import type { ConfigurationChange } from '@stagesim/ability-runtime';
import type { ConfigurationUpdate } from '../api/options.ts';
import { checkOptions, oneOf, type Rule, rules } from './rules.ts';

const NAMED_VALUES: Record<string, Record<string, number>> = {
  colorMode: { dark: 0, light: 1 },
  direction: { vertical: 0, horizontal: 1 },
};

const LANGUAGE_TAG = /^[a-z]{2,3}([-_][a-z0-9]+)*$/i;

const RULES: Record<keyof ConfigurationUpdate, Rule> = {
  language: {
    expected: 'a language tag such as en-US',
    accepts: (value) => typeof value === 'string' && LANGUAGE_TAG.test(value),
  },
  colorMode: oneOf('dark', 'light', 0, 1),
  direction: oneOf('vertical', 'horizontal', 0, 1),
  screenDensity: oneOf(120, 160, 240, 320, 480, 640),
  fontSizeScale: rules.positive,
  fontWeightScale: rules.positive,
  hasPointerDevice: rules.boolean,
  mcc: rules.string,
  mnc: rules.string,
  displayId: rules.count,
};

/** Checks a user's update and turns its names into the platform's numbers. */
export function readConfiguration(update: ConfigurationUpdate): ConfigurationChange {
  checkOptions('the configuration', update, RULES);
  if (update.displayId) {
    const { displayId, direction, screenDensity } = RULES;
    checkOptions("a display's configuration", update, { displayId, direction, screenDensity });
  }
  const given = Object.entries(update).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([key, value]) => [key, NAMED_VALUES[key]?.[value] ?? value]));
}
