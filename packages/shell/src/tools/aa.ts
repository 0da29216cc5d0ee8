import { startFromShell, warnIfNotExported } from '@stagesim/device';
import { StagesimError } from '@stagesim/events';
import { readArguments } from '../arguments.ts';
import type { StepDefinition } from '../step.ts';
import { findApp } from '../targets.ts';
import { dumpMissions, dumpProcesses, TOOL_OUTPUT } from './output.ts';
import { readStartArguments } from './start-arguments.ts';

const DUMP_GRAMMAR = {
  flags: { '-a': [], '-l': [], '-r': [] },
  aliases: { '--all': '-a', '--mission-list': '-l', '--process': '-r' },
};

export const aaSteps: readonly StepDefinition[] = [
  {
    name: 'aa start',
    usage:
      '[-b bundle] [-a ability] [-m module] [-U uri] [-A action] [-e entity] [-t type] [--ps|--pi|--pb key value]',
    summary: 'Starts an ability by name, or whichever has a matching skill.',
    prepare(args) {
      const want = readStartArguments(args);
      return async ({ simulation }) => {
        try {
          warnIfNotExported(simulation, await startFromShell(simulation, want));
          return TOOL_OUTPUT.started;
        } catch (error) {
          const isRefused =
            error instanceof StagesimError && ['START_REFUSED', 'NO_MATCHING_SKILL'].includes(error.code);
          if (isRefused) simulation.trace.emit({ type: 'output', text: TOOL_OUTPUT.notStarted });
          throw error;
        }
      };
    },
  },
  {
    name: 'aa force-stop',
    usage: '<bundle>',
    summary: "Ends an app's processes with no callbacks.",
    prepare(args) {
      const [bundle] = readArguments(args, { operands: ['<bundle>'] }).operands;
      return async ({ device }) => {
        await findApp(device, bundle).forceStop();
        return TOOL_OUTPUT.forceStopped;
      };
    },
  },
  {
    name: 'aa dump',
    usage: '[-a|-l|-r]',
    summary: 'Lists abilities (-l), processes (-r) or both.',
    prepare(args) {
      const { flags, has } = readArguments(args, DUMP_GRAMMAR);
      const wants = (flag: string): boolean => flags.length === 0 || has('-a') || has(flag);
      const dumps = [...(wants('-l') ? [dumpMissions] : []), ...(wants('-r') ? [dumpProcesses] : [])];
      return async ({ simulation }) => dumps.map((dump) => dump(simulation.system)).join('\n');
    },
  },
];
