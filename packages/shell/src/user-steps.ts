import type { MemoryLevel } from '@stagesim/device';
import { readArguments } from './arguments.ts';
import { readSettings } from './config-arguments.ts';
import { badStep, suggestName } from './faults.ts';
import { type StepDefinition, silent } from './step.ts';
import { findApp, findCard } from './targets.ts';

const DURATION = /^(\d+(?:\.\d+)?)(ms|s)?$/;
const MS_PER_SECOND = 1000;
const MEMORY_LEVELS = ['moderate', 'low', 'critical'] as const;

function readDuration(text: string): number {
  const [, amount, unit] = DURATION.exec(text) ?? [];
  const ms = Number(amount) * (unit === 's' ? MS_PER_SECOND : 1);
  if (ms <= Number.MAX_SAFE_INTEGER) return ms;
  throw badStep(
    `"${text}" is not a length of time.`,
    'Give milliseconds, as in 1500, or seconds, as in 1.5s.',
  );
}

function readMemoryLevel(text: string): MemoryLevel {
  const level = /^[0-6]$/.test(text) ? Number(text) : MEMORY_LEVELS.find((name) => name === text);
  if (level !== undefined) return level;
  const otherwise = `Use ${MEMORY_LEVELS.join(', ')} or a number from 0 to 6.`;
  throw badStep(`"${text}" is not a memory level.`, suggestName(text, MEMORY_LEVELS, otherwise));
}

/** What the user, or the system around the app, does. */
export const userSteps: readonly StepDefinition[] = [
  {
    name: 'launch',
    usage: '[bundle]',
    summary: "Taps an app's icon; by default that of the first app installed.",
    prepare(args) {
      const [bundle] = readArguments(args, { operands: ['[bundle]'] }).operands;
      return silent(({ device }) => findApp(device, bundle).launch());
    },
  },
  {
    name: 'home',
    usage: '',
    summary: 'Goes to the desktop.',
    prepare(args) {
      readArguments(args);
      return silent(({ device }) => device.pressHome());
    },
  },
  {
    name: 'back',
    usage: '',
    summary: 'Presses Back.',
    prepare(args) {
      readArguments(args);
      return silent(({ device }) => device.pressBack());
    },
  },
  {
    name: 'recents',
    usage: '[ability]',
    summary: "Opens the recent tasks, or taps an ability's card there.",
    prepare(args) {
      const [ability] = readArguments(args, { operands: ['[ability]'] }).operands;
      if (ability === undefined) return silent(({ device }) => device.openRecents());
      return silent(({ device }) => findCard(device, ability).resumeFromRecents());
    },
  },
  {
    name: 'close',
    usage: '<ability> [--force]',
    summary: "Swipes an ability's card away. With --force, a process's last ability gets no onDestroy.",
    prepare(args) {
      const { operands, has } = readArguments(args, { operands: ['<ability>'], flags: { '--force': [] } });
      const [ability = ''] = operands;
      return silent(({ device }) => findCard(device, ability).removeFromRecents({ force: has('--force') }));
    },
  },
  {
    name: 'kill',
    usage: '[bundle]',
    summary: 'Kills an app for lack of memory; by default the first app installed.',
    prepare(args) {
      const [bundle] = readArguments(args, { operands: ['[bundle]'] }).operands;
      return silent(({ device }) => findApp(device, bundle).kill());
    },
  },
  {
    name: 'wait',
    usage: '<ms>',
    summary: 'Moves virtual time, by milliseconds or, as in 2s, by seconds.',
    prepare(args) {
      const [text = ''] = readArguments(args, { operands: ['<ms>'] }).operands;
      const ms = readDuration(text);
      return silent(({ device }) => device.advance(ms));
    },
  },
  {
    name: 'config',
    usage: '<key>=<value>...',
    summary: 'Changes system settings, such as colorMode=dark language=en-US.',
    prepare(args) {
      const update = readSettings(args);
      return silent(({ device }) => device.updateConfiguration(update));
    },
  },
  {
    name: 'memory',
    usage: '<level>',
    summary: 'Reports memory pressure: moderate, low or critical.',
    prepare(args) {
      const [text = ''] = readArguments(args, { operands: ['<level>'] }).operands;
      const level = readMemoryLevel(text);
      return silent(({ device }) => device.notifyMemoryLevel(level));
    },
  },
];
