import { deviceHandle, joinWords, simulationOf } from '@stagesim/device';
import { failure } from '@stagesim/events';
import type { Arguments } from '../syntax/arguments.ts';
import { badStep, suggestName } from '../syntax/errors.ts';
import type { PreparedStep, StepContext, StepDefinition } from './step.ts';
import { findAbility } from './targets.ts';

function findPeer({ simulation }: StepContext, name = ''): StepContext {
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

/** The steps for several devices on one clock. `prepareStep` reads the step that follows `on <device>`. */
export function peerSteps(prepareStep: (step: string) => PreparedStep): StepDefinition[] {
  const readInnerStep = ({ operands: [, ...words] }: Arguments): PreparedStep => {
    if (words.length === 0) throw badStep('A device and a step are needed.', 'Write, say, "on tablet home".');
    return prepareStep(joinWords(words));
  };
  return [
    {
      name: 'peer add',
      operands: ['<name>'],
      summary: 'Pairs another device that has the same apps. Its id is <name>-network-id.',
      async take(context, { operands: [name = ''] }) {
        await context.device.addPeer(name);
        const { system } = findPeer(context, name).simulation;
        for (const app of context.simulation.system.bundles.apps) system.install(app);
      },
    },
    {
      name: 'on',
      operands: ['<device>', '<step>'],
      isFreeForm: true,
      summary: 'Takes a step on a paired device.',
      check: readInnerStep,
      take: (context, args) => readInnerStep(args).take(findPeer(context, args.operands[0])),
    },
    {
      name: 'offline',
      summary: "Puts the device out of its peers' reach.",
      take: ({ device }) => device.setOnline(false),
    },
    {
      name: 'online',
      summary: "Brings the device back within its peers' reach.",
      take: ({ device }) => device.setOnline(true),
    },
    {
      name: 'continue',
      operands: ['<device>', '[ability]'],
      summary: 'Continues an ability on a paired device; by default the one in the foreground.',
      take(context, { operands: [peerName, abilityName] }) {
        const { device } = context;
        const foreground = abilityName === undefined ? device.foreground : undefined;
        const ability = foreground ?? findAbility(device, abilityName ?? 'an ability in the foreground');
        return ability.continueOn(findPeer(context, peerName).device);
      },
    },
  ];
}
