import { type ConfigurationUpdate, readConfiguration } from '@stagesim/device';
import type { Arguments } from '../syntax/arguments.ts';
import { badStep, suggestName } from '../syntax/errors.ts';

type Key = keyof ConfigurationUpdate;
type Reader = (text: string) => unknown;

// Text that does not convert is passed on as it is. `readConfiguration` then refuses it, with a remedy.
const asText: Reader = (text) => text;
const asNumber: Reader = (text) => (/^\d*\.?\d+$/.test(text) ? Number(text) : text);
const asBoolean: Reader = (text) => (/^(true|false)$/.test(text) ? text === 'true' : text);

function withSynonyms(synonyms: Readonly<Record<string, unknown>>): Reader {
  return (text) => (Object.hasOwn(synonyms, text) ? synonyms[text] : asNumber(text));
}

const READERS: Record<Key, Reader> = {
  language: asText,
  colorMode: asNumber,
  direction: withSynonyms({ portrait: 'vertical', landscape: 'horizontal' }),
  screenDensity: withSynonyms({ sdpi: 120, mdpi: 160, ldpi: 240, xldpi: 320, xxldpi: 480, xxxldpi: 640 }),
  fontSizeScale: asNumber,
  fontWeightScale: asNumber,
  hasPointerDevice: asBoolean,
  mcc: asText,
  mnc: asText,
  displayId: asNumber,
};

const ALIASES = new Map<string, Key>([
  ['density', 'screenDensity'],
  ['fontScale', 'fontSizeScale'],
]);

export const settingNames: readonly string[] = [...Object.keys(READERS), ...ALIASES.keys()];

function readSetting(setting: string): [Key, unknown] {
  const [, name, text] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
  if (name === undefined || text === undefined) {
    throw badStep(`"${setting}" is not a setting.`, 'Write key=value with no spaces, as in colorMode=dark.');
  }
  if (!settingNames.includes(name)) {
    throw badStep(`There is no setting named ${name}.`, suggestName(name, settingNames));
  }
  const key = ALIASES.get(name) ?? (name as Key);
  return [key, READERS[key](text)];
}

/** Reads and checks the arguments of the step `config`. */
export function readSettings({ operands }: Arguments): ConfigurationUpdate {
  if (operands.length === 0) throw badStep('No setting is given.', `Set any of: ${settingNames.join(', ')}.`);
  const update: ConfigurationUpdate = Object.fromEntries(operands.map(readSetting));
  readConfiguration(update);
  return update;
}
