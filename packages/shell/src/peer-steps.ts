import { deviceHandle, joinWords, simulationOf } from '@stagesim/device';
import { failure } from '@stagesim/events';
import { readArguments } from './arguments.ts';
import { badStep, suggestName } from './faults.ts';
import { prepareStep } from './run-step.ts';
import { type StepContext, type StepDefinition, silent } from './step.ts';
import { findAbility } from './targets.ts';

function findPeer({ simulation }: StepContext, name: string): StepContext {
  const group = [simulation.system, ...simulation.system.peers.paired];
  const system = group.find(({ peers }) => peers.name === name);
  if (system) return { simulation: simulationOf(system), device: deviceHandle(simulationOf(system)) };
  const names = group.map(({ peers }) => peers.name);
  throw failure('run', {
    code: 'NO_SUCH_PEER',
    message: `No paired device is named ${name}.`,
    remedy: suggestName(name, names, `Add it first, with "peer add ${name}".`),
  });
}

function connectionStep(name: string, summary: string, isOnline: boolean): StepDefinition {
  return {
    name,
    usage: '',
    summary,
    prepare(args) {
      readArguments(args);
      return silent(({ device }) => device.setOnline(isOnline));
    },
  };
}

/** Several devices on one clock. */
export const peerSteps: readonly StepDefinition[] = [
  {
    name: 'peer add',
    usage: '<name>',
    summary: 'Pairs another device that has the same apps. Its id is <name>-network-id.',
    prepare(args) {
      const [name = ''] = readArguments(args, { operands: ['<name>'] }).operands;
      return silent(async (context) => {
        await context.device.addPeer(name);
        const { system } = findPeer(context, name).simulation;
        for (const app of context.simulation.system.bundles.apps) system.install(app);
      });
    },
  },
  {
    name: 'on',
    usage: '<device> <step>',
    summary: 'Takes a step on a paired device.',
    prepare([name, ...words]) {
      if (name === undefined || words.length === 0)
        throw badStep('A device and a step are needed.', 'Write, say, "on tablet home".');
      const { take } = prepareStep(joinWords(words));
      return (context) => take(findPeer(context, name));
    },
  },
  connectionStep('offline', "Puts the device out of its peers' reach.", false),
  connectionStep('online', "Brings the device back within its peers' reach.", true),
  {
    name: 'continue',
    usage: '<device> [ability]',
    summary: 'Continues an ability on a paired device; by default the one in the foreground.',
    prepare(args) {
      const [name = '', named] = readArguments(args, { operands: ['<device>', '[ability]'] }).operands;
      return silent(async (context) => {
        const { device } = context;
        const ability =
          (named === undefined && device.foreground) ||
          findAbility(device, named ?? 'an ability in the foreground');
        await ability.continueOn(findPeer(context, name).device);
      });
    },
  },
];
