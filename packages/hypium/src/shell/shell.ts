import type { AbilitySystem, AppProcess } from '@stagesim/ability-runtime';
import { deviceHandle, type Simulation } from '@stagesim/device';
import { StagesimError } from '@stagesim/events';
import { runStep, splitWords } from '@stagesim/shell';
import type { Bundle } from '../setup/bundles.ts';
import { aa } from './aa.ts';
import { bm } from './bm.ts';
import { filters } from './filters.ts';
import { failed, printed, type Tool, type ToolResult } from './tool.ts';
import { utilities } from './utilities.ts';

/** The platform's `ShellCmdResult`. */
interface ShellResult {
  readonly stdResult: string;
  readonly exitCode: number;
}

const TOOLS: Readonly<Record<string, Tool>> = { aa, bm, ...utilities };
const NOT_RUN: ShellResult = { stdResult: '', exitCode: -1 };
/** A device passes on the status as `wait` gives it. */
const STATUS_SHIFT = 8;
/** Quoted text, or the operator that follows a command. */
const OPERATOR = /"[^"]*"|'[^']*'|(\|\||&&|[|;])/g;

interface Command {
  /** The operator before it. */
  readonly after: string;
  readonly text: string;
}

function splitCommands(line: string): Command[] {
  const commands: Command[] = [];
  let start = 0;
  let after = ';';
  for (const { 1: operator, index } of line.matchAll(OPERATOR)) {
    if (!operator) continue;
    commands.push({ after, text: line.slice(start, index) });
    start = index + operator.length;
    after = operator;
  }
  return [...commands, { after, text: line.slice(start) }].filter(({ text }) => text.trim() !== '');
}

/** What `executeShellCommand` reaches: the device's tools and the step language, never the host. */
export class Shell {
  readonly system: AbilitySystem;
  readonly bundles: readonly Bundle[];
  readonly #simulation: Simulation;

  constructor(simulation: Simulation, bundles: readonly Bundle[]) {
    this.#simulation = simulation;
    this.system = simulation.system;
    this.bundles = bundles;
  }

  /** A `timeoutMs` of 0 or less waits for ever. `answer` may be called again after a timeout. */
  execute(line: string, caller: AppProcess, timeoutMs: number, answer: (result: ShellResult) => void): void {
    const { loop } = this.system;
    const at = caller.realm.callerLocation();
    const commands = splitCommands(line);
    const cancel = timeoutMs > 0 ? loop.setTimer(timeoutMs, () => answer(NOT_RUN)) : undefined;
    const finish = (result: ShellResult): void => {
      cancel?.();
      answer(result);
    };
    const refuse = (error: StagesimError): void => {
      const [fault] = error.diagnostics;
      const message = `The command "${line}" was not run. ${fault?.message}`;
      this.system.diagnose({
        severity: 'warning',
        code: 'SHELL_COMMAND_REFUSED',
        ...at,
        message,
        remedy: fault?.remedy ?? '',
      });
      finish(NOT_RUN);
    };
    const runFrom = (index: number, earlier: string, last: ToolResult): void => {
      const command = commands[index];
      if (!command) {
        finish({ stdResult: earlier + last.output, exitCode: (last.status ?? 0) << STATUS_SHIFT });
        return;
      }
      const isPiped = command.after === '|';
      const next = (result: ToolResult): void =>
        runFrom(index + 1, isPiped ? earlier : earlier + last.output, result);
      if (command.after === (last.status ? '&&' : '||')) next({ output: '', status: last.status });
      else this.#run(command.text, isPiped ? last.output : undefined, caller, next, refuse);
    };
    caller.realm.emit({ type: 'step', step: line.trim() });
    loop.post(() => runFrom(0, '', printed()));
  }

  #run(
    text: string,
    input: string | undefined,
    caller: AppProcess,
    done: (result: ToolResult) => void,
    refuse: (error: StagesimError) => void,
  ): void {
    const tools = input === undefined ? TOOLS : { ...TOOLS, ...filters };
    const [name = ''] = text.trim().split(/\s/);
    const tool = Object.hasOwn(tools, name) ? tools[name] : undefined;
    if (!tool) {
      this.#takeStep(text, done, refuse);
      return;
    }
    const unsimulated = (what: string): ToolResult => {
      reportUnsimulated(caller, `shell command ${what}`);
      return printed();
    };
    try {
      const result = tool({ shell: this, args: splitWords(text).slice(1), input: input ?? '', unsimulated });
      if (typeof result === 'function') result(done);
      else done(result);
    } catch (error) {
      if (!(error instanceof StagesimError)) throw error;
      refuse(error);
    }
  }

  #takeStep(text: string, done: (result: ToolResult) => void, refuse: (error: StagesimError) => void): void {
    const simulation = this.#simulation;
    simulation.actFromInside(async () => {
      try {
        const output = await runStep({ device: deviceHandle(simulation), simulation }, text);
        done(output ? printed(output) : printed());
      } catch (error) {
        if (!(error instanceof StagesimError)) simulation.scheduler.abort(error as Error);
        else if (error.kind === 'usage') refuse(error);
        else done(failed(error.message));
      }
    });
  }
}

/** In strict mode the report throws at its caller, which here is no app code. */
function reportUnsimulated({ realm, platform }: AppProcess, api: string): void {
  realm.enter(() => platform.reportUnsimulated(api));
}
