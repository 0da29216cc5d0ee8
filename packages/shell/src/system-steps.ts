import { readArguments } from './arguments.ts';
import { badStep } from './faults.ts';
import { type StepDefinition, silent } from './step.ts';
import { findApp } from './targets.ts';

function permissionStep(name: string, summary: string, isGranted: boolean): StepDefinition {
  return {
    name,
    usage: '<permission> [bundle]',
    summary,
    prepare(args) {
      const [written = '', bundle] = readArguments(args, { operands: ['<permission>', '[bundle]'] }).operands;
      const permission = written.includes('.') ? written : `ohos.permission.${written}`;
      return silent(({ device }) => findApp(device, bundle).setPermission(permission, isGranted));
    },
  };
}

/** The system's own dialogs, Settings, and accounts. */
export const systemSteps: readonly StepDefinition[] = [
  {
    name: 'allow',
    usage: '[permission]...',
    summary: 'Allows what the permission dialog asks; with names, only those.',
    prepare: (args) => silent(({ device }) => device.allow(...args)),
  },
  {
    name: 'deny',
    usage: '',
    summary: 'Denies what the permission dialog asks, or dismisses the chooser.',
    prepare(args) {
      readArguments(args);
      return silent(({ device }) => device.deny());
    },
  },
  {
    name: 'pick',
    usage: '<name>',
    summary: 'Picks an ability in the chooser, by its name or as bundle/name.',
    prepare(args) {
      const [name = ''] = readArguments(args, { operands: ['<name>'] }).operands;
      return silent(({ device }) => device.pick(name));
    },
  },
  permissionStep('grant', 'Grants a permission in Settings.', true),
  permissionStep('revoke', "Takes a permission away in Settings, which ends the app's processes.", false),
  {
    name: 'account',
    usage: '<id>',
    summary: 'Switches to an account, such as 101, and creates it if need be.',
    prepare(args) {
      const [id = ''] = readArguments(args, { operands: ['<id>'] }).operands;
      if (!/^[1-9]\d\d$/.test(id))
        throw badStep(`"${id}" is not an account id.`, 'Use a number from 100 to 999.');
      return silent(({ device }) => device.switchAccount(Number(id)));
    },
  },
];
