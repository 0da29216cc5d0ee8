import { readScreen } from '@stagesim/arkui';
import type { Screen, ScreenQuery } from '@stagesim/device';
import { joinWords, notOnScreen } from '@stagesim/device';
import { type Arguments, readArguments } from './arguments.ts';
import { badStep } from './faults.ts';
import { type StepDefinition, silent } from './step.ts';

const TARGET = '<id or text>';
const EXPECT_MS = 5000;
const SWITCH_STATES = new Map([
  ['on', true],
  ['off', false],
]);

/** The tree prints an id with a `#` before it, so that spelling is taken too. */
function queryOf({ operands: [target = ''] }: Arguments, screen: Screen): ScreenQuery {
  return target.startsWith('#') && !screen.find(target) ? { id: target.slice(1) } : target;
}

/** A step that takes nothing but its target. */
function gestureStep(
  name: string,
  method: 'click' | 'longPress' | 'pullToRefresh',
  summary: string,
): StepDefinition {
  return {
    name,
    usage: TARGET,
    summary,
    prepare(words) {
      const args = readArguments(words, { operands: [TARGET] });
      return async ({ device: { screen } }) => {
        await screen[method](queryOf(args, screen));
        return undefined;
      };
    },
  };
}

/** What the user does on the page. */
export const uiSteps: readonly StepDefinition[] = [
  gestureStep('click', 'click', 'Taps a component on screen.'),
  gestureStep('long-press', 'longPress', 'Presses and holds a component.'),
  gestureStep('pull-to-refresh', 'pullToRefresh', 'Pulls down the Refresh around a component.'),
  {
    name: 'scroll',
    usage: `${TARGET} <start|end>`,
    summary: 'Scrolls the list around a component as far as it goes.',
    prepare(words) {
      const args = readArguments(words, { operands: [TARGET, '<start|end>'] });
      const [, edge] = args.operands;
      if (edge !== 'start' && edge !== 'end') throw badStep(`"${edge}" is not an edge.`, 'Use start or end.');
      return async ({ device: { screen } }) => {
        await screen.scroll(queryOf(args, screen), edge);
        return undefined;
      };
    },
  },
  {
    name: 'type',
    usage: `${TARGET} <value> [--enter]`,
    summary: 'Replaces what an input holds; --enter then presses the Enter key.',
    prepare(words) {
      const args = readArguments(words, { operands: [TARGET, '<value>'], flags: { '--enter': [] } });
      const text = `${args.operands[1]}${args.has('--enter') ? '\n' : ''}`;
      return async ({ device: { screen } }) => {
        await screen.type(queryOf(args, screen), text);
        return undefined;
      };
    },
  },
  {
    name: 'toggle',
    usage: `${TARGET} [on|off]`,
    summary: 'Flips a Toggle, Checkbox or Radio, or brings it to the given state.',
    prepare(words) {
      const args = readArguments(words, { operands: [TARGET, '[on|off]'] });
      const [, state] = args.operands;
      if (state !== undefined && !SWITCH_STATES.has(state)) {
        throw badStep(`"${state}" is not a state of a toggle.`, 'Use on or off, or leave it out to flip.');
      }
      return async ({ device: { screen } }) => {
        await screen.toggle(queryOf(args, screen), SWITCH_STATES.get(state ?? ''));
        return undefined;
      };
    },
  },
  {
    name: 'expect',
    usage: TARGET,
    summary: `Waits up to ${EXPECT_MS / 1000} virtual seconds for a component to be on screen, else fails.`,
    prepare(words) {
      const args = readArguments(words, { operands: [TARGET] });
      return silent(async ({ device: { screen }, simulation }) => {
        const isShown = (): boolean => screen.find(queryOf(args, screen)) !== undefined;
        await simulation.act(joinWords(['expect', ...words]), () => undefined);
        if (!isShown()) await simulation.runTimers(EXPECT_MS, isShown);
        if (!isShown()) throw notOnScreen(readScreen(simulation.system), queryOf(args, screen));
      });
    },
  },
  {
    name: 'screen',
    usage: '',
    summary: 'Prints the components on screen.',
    prepare(words) {
      readArguments(words);
      return async ({ device }) => device.screen.tree || 'No page is shown.';
    },
  },
];
