import { Console } from 'node:console';
import type { TestOptions } from '@stagesim/hypium';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { apiFlag, jsonFlag, productFlag } from '../flags.ts';
import { loadModules } from '../modules-file.ts';
import { addRecordingFlags } from '../recording.ts';
import type { CommandDefinition } from './command.ts';

interface TestFlags {
  readonly with?: string[];
  readonly filter?: string[];
  readonly level?: string;
  readonly only?: TestOptions['only'];
  readonly shard?: TestOptions['shard'];
  readonly timeout?: number;
  readonly junit?: string;
  readonly verbose?: boolean;
  readonly json?: boolean;
  readonly strict?: boolean;
  readonly seed?: number;
  readonly api?: number;
  readonly modules?: string;
  readonly product?: string;
  readonly system?: boolean;
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function numberFrom(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
  };
}

function readShard(text: string): TestOptions['shard'] {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be i/n with i from 1 to n, such as 2/4.');
}

function addFlags(command: Command): void {
  command
    .argument('<project>', 'a DevEco project folder, or a module folder')
    .option('--with <project>', 'install another project too; may be repeated', collect)
    .option('--filter <text>', 'run the cases whose suite#name contains this; may be repeated', collect)
    .addOption(
      new Option('--level <n>', 'run the cases of one Hypium level').choices(['0', '1', '2', '3', '4']),
    )
    .addOption(new Option('--only <kind>', 'run src/ohosTest or src/test alone').choices(['device', 'local']))
    .option('--shard <i/n>', 'run one of n parts of the cases', readShard)
    .option('--timeout <ms>', 'the limit for each case and hook, in virtual time', numberFrom(1))
    .option('--junit <file>', 'write the results as JUnit XML too')
    .option('--verbose', 'print the whole timeline')
    .addOption(jsonFlag())
    .option('--strict', 'fail a case at its first use of an API that is not simulated')
    .option('--seed <n>', 'pick another of the orders that a device allows', numberFrom(0))
    .addOption(apiFlag())
    .option('--modules <file>', 'an ES module with your own versions of modules, by specifier')
    .addOption(productFlag())
    .option('--system', 'install the projects as system apps');
}

async function readOptions(project: string, flags: TestFlags): Promise<TestOptions> {
  const { level, only, shard, strict, seed, product } = flags;
  // What the user's own modules log must not land among the events.
  if (flags.json && flags.modules !== undefined) globalThis.console = new Console(process.stderr);
  const modules = flags.modules === undefined ? undefined : await loadModules(flags.modules);
  return {
    project,
    helpers: flags.with ?? [],
    names: flags.filter ?? [],
    level,
    only,
    shard,
    timeoutMs: flags.timeout,
    device: { strict, seed, apiLevel: flags.api, modules },
    install: { product, systemApp: flags.system },
  };
}

export const test: CommandDefinition = {
  name: 'test',
  define(command) {
    command
      .summary("run a project's Hypium tests")
      .description('Runs the on-device tests of src/ohosTest and the local tests of src/test, unmodified.');
    addFlags(command);
    const beginRecording = addRecordingFlags(command);
    return async () => {
      const flags = command.opts<TestFlags>();
      const { runAndReport } = await import('../test-report/run-and-report.ts');
      return runAndReport(await readOptions(command.args[0] as string, flags), flags, beginRecording());
    };
  },
};
