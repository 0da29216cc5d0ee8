import { startTest } from '../delegator/start-test.ts';
import type { TestParameters } from '../delegator/user-test.ts';
import { usageOf } from './aa-usage.ts';
import { failed, printed, type Tool } from './tool.ts';

const MS_PER_SECOND = 1000;
const NOT_STARTED = 'error: failed to start user test.';

/** Gives the tool's complaint if the options are wrong. */
function readParameters(args: readonly string[]): TestParameters | string {
  const parameters: Record<string, string> = {};
  const rest = [...args];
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

/** A test run that a case starts in another app. Its output is the case's to judge. */
export const test: Tool = ({ shell, args }) => {
  const parameters = readParameters(args);
  if (typeof parameters === 'string') return failed(parameters, usageOf('test'));
  const app = shell.system.bundles.find(parameters['-b'] ?? '');
  if (!app) return failed(NOT_STARTED);
  const module = app.findModule(parameters['-m'] ?? '');
  if (!module) {
    const cause = parameters['-m']
      ? 'The specified module name is not found.'
      : 'No module name is specified.';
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
    if (limitMs > 0) shell.system.loop.setTimer(limitMs, timeOut);
    startTest(
      shell,
      { app, module, parameters },
      {
        print: (text) => lines.push(text),
        finished: (message, code) =>
          shell.system.loop.post(() => end(printed, ...finishLines(message, code), 'user test finished.')),
      },
    );
  };
};
