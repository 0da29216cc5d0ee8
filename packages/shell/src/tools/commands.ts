// Turns the commands of `aa` and `bm` into steps, and into tools for a test's shell.
import { joinWords } from '@stagesim/device';
import type { StepContext, StepDefinition } from '../steps/step.ts';
import { type Arguments, readArgumentsLeniently } from '../syntax/arguments.ts';
import { aaCommands } from './aa.ts';
import { bmCommands } from './bm.ts';
import { type Command, type CommandCall, printed, type Tool } from './tool.ts';

const COMMANDS: readonly Command[] = [...aaCommands, ...bmCommands];

async function runAsStep(command: Command, { simulation }: StepContext, args: Arguments): Promise<unknown> {
  const words = [...args.flags.flatMap(({ flag, values }) => [flag, ...values]), ...args.operands];
  // The arguments of a step have been checked, so the command has no use for `help` and `unsimulated`.
  const call = { system: simulation.system, words, args, isStep: true, help: '', unsimulated: printed };
  const { output, cause, effect } = command.run?.(call) ?? printed();
  if (cause) throw cause;
  if (effect) await simulation.act(`${command.name} ${joinWords(words)}`, effect);
  return output.trimEnd();
}

/** The commands of `aa` and `bm` that are steps. */
export const toolSteps = COMMANDS.flatMap((command): StepDefinition[] => {
  const take: StepDefinition['take'] = (context, args) => runAsStep(command, context, args);
  return command.step ? [{ ...command, take, ...command.step }] : [];
});

function helpOf({ name, options = [] }: Command): string {
  const lines = ['-h, --help    list available commands', ...options].map((line) => `  ${line}`);
  return [`usage: ${name} <options>`, 'options list:', ...lines].join('\n');
}

/** `aa` and `bm` for a test's shell. `supplied` has the two commands that need a test run. */
export function createDeviceTools(
  supplied: Readonly<Record<'aa test' | 'bm install', Tool<CommandCall>>>,
): Record<'aa' | 'bm', Tool> {
  const runCommand: Tool = ({ words: [tool, commandName = '', ...words], ...call }) => {
    const name = `${tool} ${commandName}`;
    const command = COMMANDS.find((other) => other.name === name);
    if (!command) return call.unsimulated(name);
    const args = readArgumentsLeniently(words, command);
    const help = helpOf(command);
    if (command.options && (args.has('-h') || args.has('--help'))) return printed(help);
    const run = command.run ?? supplied[name as keyof typeof supplied];
    return run({ ...call, words, args, help, isStep: false });
  };
  return {
    aa(call) {
      const [commandName = 'help'] = call.words;
      if (commandName !== 'help') return runCommand({ ...call, words: ['aa', ...call.words] });
      const names = aaCommands.map(({ name }) => name.replace('aa ', '  '));
      return printed('usage: aa <command> <options>', '  help', ...names);
    },
    bm: (call) => runCommand({ ...call, words: ['bm', ...call.words] }),
  };
}
