// Follows Environment in arkui_ace_engine, environment.ts.
import { ColorMode, type Configuration } from '@stagesim/ability-runtime';
import { enumOf } from '@stagesim/sdk';
import type { UiRuntime } from '../tree/runtime.ts';
import { withOldNames } from './storage-v1.ts';

const RIGHT_TO_LEFT_LANGUAGES = ['ar', 'fa', 'he', 'ug', 'ur'];

const languageCode = ({ language }: Configuration): string => language.split('-')[0] ?? language;

function layoutDirection(configuration: Configuration): unknown {
  const { RTL, LTR } = enumOf('', 'LayoutDirection');
  return RIGHT_TO_LEFT_LANGUAGES.includes(languageCode(configuration)) ? RTL : LTR;
}

const READERS = new Map<string, (configuration: Configuration) => unknown>([
  ['accessibilityEnabled', () => false],
  ['colorMode', ({ colorMode }) => enumOf('', 'ColorMode')[colorMode === ColorMode.DARK ? 'DARK' : 'LIGHT']],
  ['fontScale', ({ fontSizeScale }) => fontSizeScale],
  ['fontWeightScale', ({ fontWeightScale }) => fontWeightScale],
  ['languageCode', languageCode],
  ['layoutDirection', layoutDirection],
]);

/** The global `Environment`, which copies values of the configuration into AppStorage. */
export function createEnvironment({ appStorage, process, realm }: UiRuntime): object {
  const keys: string[] = [];
  const read = (key: string): unknown => READERS.get(key)?.(process.configuration.current);
  process.signals.on('configuration', () => {
    for (const key of keys.filter((each) => READERS.has(each)))
      realm.enter(() => appStorage.set(key, read(key)));
  });

  function envProp(key: string, defaultValue: unknown): boolean {
    if (appStorage.has(key)) return false;
    appStorage.cell(key, read(key) ?? defaultValue);
    keys.push(key);
    return true;
  }

  return withOldNames({
    envProp,
    envProps(properties: { key: string; defaultValue: unknown }[]): void {
      for (const { key, defaultValue } of properties) envProp(key, defaultValue);
    },
    keys: () => keys,
  });
}
