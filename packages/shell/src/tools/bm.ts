import { joinWords } from '@stagesim/device';
import { readArguments, requireFlag } from '../arguments.ts';
import type { StepDefinition } from '../step.ts';
import { findApp } from '../targets.ts';
import { dumpBundle, dumpBundleNames, TOOL_OUTPUT } from './output.ts';

const INSTALL_GRAMMAR = {
  flags: { '-p': ['<project>'], '-r': [] },
  aliases: { '--bundle-path': '-p', '--replace': '-r' },
};
const UNINSTALL_GRAMMAR = { flags: { '-n': ['<bundle>'] }, aliases: { '--bundle-name': '-n' } };
const DUMP_GRAMMAR = {
  flags: { '-a': [], '-n': ['<bundle>'] },
  aliases: { '--all': '-a', '--bundle-name': '-n' },
};

export const bmSteps: readonly StepDefinition[] = [
  {
    name: 'bm install',
    usage: '-p <project>',
    summary: 'Installs a project folder, in place of any app with its bundle name.',
    prepare(args) {
      const path = requireFlag(readArguments(args, INSTALL_GRAMMAR), '-p');
      return async ({ device, simulation }) => {
        await simulation.act(joinWords(['bm', 'install', '-p', path]), () => undefined);
        await device.install(path);
        return TOOL_OUTPUT.installed;
      };
    },
  },
  {
    name: 'bm uninstall',
    usage: '-n <bundle>',
    summary: 'Removes an app and its data.',
    prepare(args) {
      const bundle = requireFlag(readArguments(args, UNINSTALL_GRAMMAR), '-n');
      return async ({ device }) => {
        await findApp(device, bundle).uninstall();
        return TOOL_OUTPUT.uninstalled;
      };
    },
  },
  {
    name: 'bm dump',
    usage: '[-a|-n bundle]',
    summary: 'Lists the installed apps, or describes one as JSON.',
    prepare(args) {
      const bundle = readArguments(args, DUMP_GRAMMAR).value('-n');
      return async ({ device, simulation: { system } }) => {
        const app =
          bundle === undefined ? undefined : system.bundles.find(findApp(device, bundle).bundleName);
        return app ? dumpBundle(app) : dumpBundleNames(system);
      };
    },
  },
];
