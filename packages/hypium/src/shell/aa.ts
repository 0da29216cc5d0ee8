import { readWant } from '@stagesim/ability-runtime';
import { dumpExtensions, dumpMissions, dumpProcesses, TOOL_OUTPUT } from '@stagesim/shell';
import { start } from './aa-start.ts';
import { test } from './aa-test.ts';
import { type AaCommand, NEEDS_OPTION, NEEDS_VALUE, overview, UNKNOWN_OPTION, usageOf } from './aa-usage.ts';
import { failed, printed, type Tool, valueAfter } from './tool.ts';

const DUMPS = [
  [['-l', '--mission-list'], dumpMissions],
  [['-e', '--extension'], dumpExtensions],
  [['-r', '--process'], dumpProcesses],
] as const;

const dump: Tool = ({ shell: { system }, args, unsimulated }) => {
  if (args.length === 0) return failed(NEEDS_OPTION, usageOf('dump'));
  const chosen = DUMPS.filter(([flags]) => [...flags, '-a', '--all'].some((flag) => args.includes(flag)));
  if (chosen.length === 0) return unsimulated(`aa dump ${args[0]}`);
  return printed(...chosen.map(([, describe]) => describe(system)));
};

const forceStop: Tool = ({ shell: { system }, args: [bundleName] }) => {
  if (bundleName === undefined) return failed(usageOf('force-stop'));
  const app = system.bundles.find(bundleName);
  if (!app) return failed('error: failed to force stop process.');
  system.forceStop(app);
  return printed(TOOL_OUTPUT.forceStopped);
};

const stopService: Tool = ({ shell: { system }, args }) => {
  const want = readWant({ bundleName: valueAfter(args, '-b'), abilityName: valueAfter(args, '-a') });
  const target = system.bundles.findExtension(want);
  const service = system.extensions.records.find(({ component }) => component === target);
  service?.stop();
  return service
    ? printed('stop service ability successfully.')
    : failed('error: failed to stop service ability.');
};

const sendMemoryLevel: Tool = ({ shell: { system }, args }) => {
  const process = system.processes.all.find(({ pid }) => String(pid) === valueAfter(args, '-p', '--pid'));
  const level = valueAfter(args, '-l', '--level') ?? '';
  if (!process || !/^[0-6]$/.test(level)) return failed('error: failed to send memory level.');
  process.realm.loop.post(() => process.notifyMemoryLevel(Number(level)));
  return printed('send memory level successfully.');
};

/** Apps are installed as release builds, which refuse a debugger. */
function debugging(command: 'attach' | 'detach'): Tool {
  return ({ args }) => {
    if (args.some((word) => /^-[^b]/.test(word))) return failed(UNKNOWN_OPTION, usageOf(command));
    return failed(valueAfter(args, '-b') ? `error: failed to ${command} app debug.` : usageOf(command));
  };
}

const profile: Tool = ({ args, unsimulated }) =>
  /^-[abmpD]$/.test(args.at(-1) ?? '') ? failed(NEEDS_VALUE, usageOf('process')) : unsimulated('aa process');

const COMMANDS: Readonly<Record<AaCommand, Tool>> = {
  start,
  test,
  dump,
  'force-stop': forceStop,
  'stop-service': stopService,
  'send-memory-level': sendMemoryLevel,
  attach: debugging('attach'),
  detach: debugging('detach'),
  process: profile,
};

const isCommand = (word: string): word is AaCommand => Object.hasOwn(COMMANDS, word);

export const aa: Tool = (call) => {
  const [command = 'help', ...args] = call.args;
  if (command === 'help') return printed(overview());
  if (!isCommand(command)) return call.unsimulated(`aa ${command}`);
  if (args.includes('-h') || args.includes('--help')) return printed(usageOf(command));
  return COMMANDS[command]({ ...call, args });
};
