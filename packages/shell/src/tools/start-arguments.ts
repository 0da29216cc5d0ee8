import type { WantInit } from '@stagesim/device';
import { defineValue } from '@stagesim/kernel';
import { readArguments } from '../arguments.ts';
import { badStep } from '../faults.ts';

const FLAGS = {
  '-d': ['<device>'],
  '-b': ['<bundle>'],
  '-a': ['<ability>'],
  '-m': ['<module>'],
  '-U': ['<uri>'],
  '-A': ['<action>'],
  '-e': ['<entity>'],
  '-t': ['<type>'],
  '--ps': ['<key>', '<string>'],
  '--pi': ['<key>', '<integer>'],
  '--pb': ['<key>', '<boolean>'],
  '--psn': ['<key>'],
};

function readInteger(text: string): number {
  const value = Number(text);
  if (/^-?\d+$/.test(text) && (value | 0) === value) return value | 0;
  throw badStep(`--pi cannot send "${text}".`, 'Give a whole number that fits 32 bits, or use --ps.');
}

function readBoolean(text: string): boolean {
  if (/^(t|true|f|false)$/i.test(text)) return /^t/i.test(text);
  throw badStep(`--pb cannot send "${text}".`, 'Give true or false.');
}

/** In the order in which the real tool sets them, so that the same one wins a key that is given twice. */
const PARAMETER_KINDS: readonly [flags: string[], read: (text: string) => unknown][] = [
  [['--pi'], readInteger],
  [['--pb'], readBoolean],
  [['--ps', '--psn'], (text) => text],
];

/** The Want that the arguments of `aa start` describe. */
export function readStartArguments(args: readonly string[]): WantInit {
  const { flags, value, has } = readArguments(args, { flags: FLAGS });
  if (flags.length === 0) throw badStep('Nothing says what to start.', 'Give -b and -a, or -U, -A or -t.');
  if (has('-a') && !value('-b')) {
    throw badStep('-a names an ability, but no -b names its bundle.', 'Add -b <bundle>.');
  }
  const parameters = {};
  for (const [kind, read] of PARAMETER_KINDS) {
    for (const { values } of flags.filter(({ flag }) => kind.includes(flag))) {
      const [key = '', text = ''] = values;
      defineValue(parameters, key, read(text));
    }
  }
  return {
    // The test runner that DevEco writes names this device as 0.
    deviceId: value('-d') === '0' ? undefined : value('-d'),
    bundleName: value('-b'),
    abilityName: value('-a'),
    moduleName: value('-m'),
    uri: value('-U'),
    action: value('-A'),
    type: value('-t'),
    entities: flags.filter(({ flag }) => flag === '-e').flatMap(({ values }) => values),
    parameters,
  };
}
