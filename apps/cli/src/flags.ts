import { Console } from 'node:console';
import {
  checkSteps,
  type DeviceOptions,
  describeSteps,
  readScript,
  type WrittenStep,
} from '@stagesim/harness';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { loadModules } from './modules-file.ts';
import type { SessionPlan } from './session.ts';

interface SessionFlags {
  readonly launch: boolean;
  readonly json?: boolean;
  readonly strict?: boolean;
  readonly seed?: number;
  readonly api?: number;
  readonly modules?: string;
  readonly product?: string;
  readonly system?: boolean;
  readonly appServices?: boolean;
  readonly logLevel?: DeviceOptions['logLevel'];
}

export const jsonFlag = (): Option => new Option('--json', 'print one JSON event a line, and nothing else');
export const apiFlag = (): Option =>
  new Option('--api <level>', "the device's API level (default: the project's target)").argParser(
    wholeNumber,
  );
export const productFlag = (): Option => new Option('--product <name>', 'a product of build-profile.json5');

function wholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number, 0 or more.');
}

/** Declares what every command that drives a device takes. The function it returns checks all of it. */
export function addSessionFlags(command: Command): () => Promise<SessionPlan> {
  // --do and --script take effect in the order in which they were written.
  const stepSources: (() => WrittenStep[])[] = [];
  const logLevels = ['debug', 'info', 'warn', 'error', 'fatal'];
  command
    .argument('<project...>', 'DevEco project folders, or module folders')
    .option('--do <step>', 'take a step; may be repeated', (text) => stepSources.push(() => [{ text }]))
    .option('--script <file>', 'take the steps in a file', (file) => stepSources.push(() => readScript(file)))
    .option('--no-launch', "do not tap the first project's icon")
    .addOption(jsonFlag())
    .option('--strict', 'fail at the first use of an API that is not simulated')
    .option('--seed <n>', 'pick another of the orders that a device allows', wholeNumber)
    .addOption(apiFlag())
    .option('--modules <file>', 'an ES module with your own versions of modules, by specifier')
    .addOption(productFlag())
    .option('--system', 'install the projects as system apps')
    .option('--app-services', 'run AppServiceExtensionAbility, as a 2-in-1 does')
    .addOption(new Option('--log-level <level>', 'drop app logs below this level').choices(logLevels))
    .addHelpText('after', () => `\nSteps:\n${describeSteps().replace(/^/gm, '  ')}`);

  return async () => {
    const {
      launch,
      json = false,
      strict,
      seed,
      api,
      modules,
      product,
      system,
      appServices,
      logLevel,
    } = command.opts<SessionFlags>();
    const steps = stepSources.flatMap((read) => read());
    checkSteps(steps);
    // What the user's own modules log must not land among the events.
    if (json && modules !== undefined) globalThis.console = new Console(process.stderr);
    const replacements = modules === undefined ? undefined : await loadModules(modules);
    return {
      projects: command.args,
      steps: launch ? [{ text: 'launch' }, ...steps] : steps,
      json,
      device: { strict, seed, apiLevel: api, appServices, logLevel, modules: replacements },
      install: { product, systemApp: system },
    };
  };
}
