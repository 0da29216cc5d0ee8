import { aaTool, readWant, StartRefusal } from '@stagesim/ability-runtime';
import { readStartArguments, TOOL_OUTPUT } from '@stagesim/shell';
import { NEEDS_OPTION, NEEDS_VALUE, UNKNOWN_OPTION, usageOf } from './aa-usage.ts';
import { failed, printed, type Tool } from './tool.ts';

const WANT_FLAGS = ['-d', '-a', '-b', '-m', '-U', '-A', '-e', '-t'];
/** What a parameter's value must look like. `--psn` has none. */
const PARAMETER_FLAGS = new Map([
  ['--ps', /^/],
  ['--pi', /^-?\d+$/],
  ['--pb', /^(t|true|f|false)$/i],
  ['--psn', undefined],
]);
/** These concern debuggers, profilers and free windows. */
const IDLE_VALUE_FLAGS = ['-p', '-s', '-u', '--wl', '--wt', '--wh', '--ww'];
const SWITCHES = /^-[CDESNRWc]+$/;

const isFlag = (word: string): boolean => /^--?[a-z]/i.test(word);

/** Each flag with the words up to the next one. */
function groups(args: readonly string[]): string[][] {
  const starts = args.flatMap((word, index) => (isFlag(word) ? index : []));
  return starts.map((start, place) => args.slice(start, starts[place + 1]));
}

function complaintAbout([flag = '', ...values]: readonly string[]): string | undefined {
  if (SWITCHES.test(flag)) return undefined;
  if (![...WANT_FLAGS, ...IDLE_VALUE_FLAGS, ...PARAMETER_FLAGS.keys()].includes(flag)) return UNKNOWN_OPTION;
  if (values.length === 0) return NEEDS_VALUE;
  if (!PARAMETER_FLAGS.has(flag)) return undefined;
  const form = PARAMETER_FLAGS.get(flag);
  if (values.length !== (form ? 2 : 1)) return `invalid number of parameters for option ${flag}`;
  return !form || form.test(values[1] ?? '')
    ? undefined
    : `invalid parameter ${values[1]} for option ${flag}`;
}

/** Like the device's, it returns once the request is accepted. */
export const start: Tool = ({ shell: { system }, args }) => {
  // `-ca Name` is `-c -a Name`.
  const given = groups(
    args.flatMap((word) => /^(-[CDESNRWc]+)([abdm])$/.exec(word)?.slice(1).map(asFlag) ?? word),
  );
  const has = (flag: string): boolean => given.some(([name]) => name === flag);
  const ofWant = given.flatMap((group) => {
    const [flag = ''] = group;
    if (PARAMETER_FLAGS.has(flag)) return group;
    return WANT_FLAGS.includes(flag) ? group.slice(0, 2) : [];
  });
  const complaint =
    given.map(complaintAbout).find(Boolean) ??
    (ofWant.length === 0 ? NEEDS_OPTION : undefined) ??
    (has('-a') && !has('-b') ? 'error: -b <bundle-name> is expected' : undefined);
  if (complaint) return failed(complaint, usageOf('start'));

  const want = readWant(readStartArguments(ofWant));
  if (system.bundles.findAbility(want)?.manifest.exported === false) {
    return failed(
      TOOL_OUTPUT.notStarted,
      'Error Message:Failed to verify the visibility of the target ability.',
    );
  }
  try {
    system.starter.start({ want, caller: aaTool });
    return printed(TOOL_OUTPUT.started);
  } catch (refusal) {
    if (!(refusal instanceof StartRefusal)) throw refusal;
    system.diagnose(refusal.diagnostic);
    return failed(TOOL_OUTPUT.notStarted, `Error Message:${refusal.error.message}`);
  }
};

function asFlag(letters: string): string {
  return letters.startsWith('-') ? letters : `-${letters}`;
}
