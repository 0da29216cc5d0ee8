// Follows AbilityManagerShellCommand::RunAsTestCommand in ability_ability_runtime, ability_command.cpp.
import { type CommandCall, failed, printed, type Tool } from '@stagesim/shell';
import { startTest } from '../delegator/start-test.ts';
import type { TestParameters, TestShell } from '../delegator/user-test.ts';

const MS_PER_SECOND = 1000;
const NOT_STARTED = 'error: failed to start user test.';

/** Gives the tool's error message if the options are wrong. Unlike `aa start`, it takes any word as a value. */
function readParameters(words: readonly string[]): TestParameters | string {
  const parameters: Record<string, string> = {};
  const rest = [...words];
  for (let option = rest.shift(); option !== undefined; option = rest.shift()) {
    if (option === '-s') {
      const [key, value] = rest.splice(0, 2);
      if (value === undefined) return 'error: option [-s] is incorrect.';
      parameters[`-s ${key}`] = value;
    } else if (['-b', '-p', '-m', '-w', '-u'].includes(option)) {
      const value = rest.shift();
      if (value === undefined) return `error: option [${option}] requires a value.`;
      if (/[wu]/.test(option) && !/^-?\d+$/.test(value))
        return `error: option [${option}] only supports integer numbers.`;
      parameters[option] = value;
    } else if (option === '-D') {
      parameters[option] = 'true';
    } else if (option.startsWith('-')) {
      return `error: unknown option: ${option}`;
    }
  }
  return '-b' in parameters ? parameters : 'error: the option [-b] is expected.';
}

const finishLines = (message: string, code: number): string[] => [
  `TestFinished-ResultCode: ${code}`,
  `TestFinished-ResultMsg: ${message}`,
];

/** `aa test`, as a case calls it to test another app. The case gets the output; no `test` event is emitted. */
export function runNestedTest(shell: TestShell, { system, words, help }: CommandCall): ReturnType<Tool> {
  const parameters = readParameters(words);
  if (typeof parameters === 'string') return failed(parameters, help);
  const { '-b': bundleName = '', '-m': moduleName = '' } = parameters;
  const app = system.bundles.find(bundleName);
  if (!app) return failed(NOT_STARTED);
  const module = app.findModule(moduleName);
  if (!module) {
    const cause = moduleName ? 'The specified module name is not found.' : 'No module name is specified.';
    return failed(...finishLines(cause, -1), NOT_STARTED);
  }

  return (done) => {
    const lines: string[] = [];
    let isOver = false;
    const end = (result: typeof printed, ...last: string[]): void => {
      if (!isOver) done(result(...lines, ...last));
      isOver = true;
    };
    const limitMs = Number(parameters['-w'] ?? 0) * MS_PER_SECOND;
    const timeOut = (): void => end(failed, 'Timeout: user test is not completed within the specified time.');
    if (limitMs > 0) system.loop.setTimer(limitMs, timeOut);
    const print = (text: string): void => void lines.push(text);
    const finished = (message: string, code: number): void =>
      system.loop.post(() => end(printed, ...finishLines(message, code), 'user test finished.'));
    startTest(shell, { app, module, parameters }, { print, finished });
  };
}
