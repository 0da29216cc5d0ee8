import type { AbilitySystem, AppProcess } from '@stagesim/ability-runtime';
import type { ProjectModule } from '@stagesim/project';
import type { Framework } from '../run/framework.ts';
import { AbilityDelegator } from './delegator.ts';
import { LegacyDelegator } from './legacy-delegator.ts';
import { Monitors } from './monitors.ts';

/** The platform's `ShellCmdResult`. */
export interface ShellResult {
  readonly stdResult: string;
  readonly exitCode: number;
}

/** The device that a test runs on, and the shell behind `executeShellCommand`. */
export interface TestShell {
  readonly system: AbilitySystem;
  /** A `timeoutMs` of 0 or less waits for ever. `onResult` may be called again after a timeout. */
  execute(line: string, caller: AppProcess, timeoutMs: number, onResult: (result: ShellResult) => void): void;
}

/** How a test process reports to the `aa test` command that started it. */
export interface TestObserver {
  print?(text: string): void;
  /** The test process has loaded Hypium, and has defined no case yet. */
  frameworkLoaded?(framework: Framework): void;
  /** Called once: at `finishTest`, or when the process has ended without it. */
  finished(message: string, code: number): void;
}

/** The options of `aa test` by their spelling, such as `-b` or `-s timeout`. */
export type TestParameters = Readonly<Record<string, string>>;

const tests = new WeakMap<AppProcess, UserTest>();

/** `undefined` unless `aa test` started the process. */
export function userTestOf(process: AppProcess): UserTest | undefined {
  return tests.get(process);
}

/** A process that runs tests. It lives until `finishTest`, with or without abilities. */
export class UserTest {
  readonly process: AppProcess;
  readonly module: ProjectModule;
  readonly shell: TestShell;
  readonly observer: TestObserver;
  readonly arguments: unknown;
  readonly monitors: Monitors;
  readonly delegator: AbilityDelegator;
  readonly legacyDelegator: AbilityDelegator;
  framework: Framework | undefined;
  #isFinished = false;

  constructor(
    process: AppProcess,
    module: ProjectModule,
    parameters: TestParameters,
    shell: TestShell,
    observer: TestObserver,
  ) {
    this.process = process;
    this.module = module;
    this.shell = shell;
    this.observer = observer;
    this.arguments = process.realm.adopt({
      bundleName: process.app.bundleName,
      parameters: { ...parameters },
      testCaseNames: parameters['-s class'] ?? '',
      testRunnerClassName: parameters['-s unittest'] ?? '',
    });
    this.monitors = new Monitors(process);
    this.delegator = new AbilityDelegator(this);
    this.legacyDelegator = new LegacyDelegator(this);
    tests.set(process, this);
    process.claim(module, () => this.#report('App died', -1));
  }

  /** Whether Hypium has been handed the suites. */
  get hasBegun(): boolean {
    return this.framework?.Core.getInstance().getDefaultService('suite') !== undefined;
  }

  useFramework(framework: Framework): void {
    if (this.framework) return;
    this.framework = framework;
    this.observer.frameworkLoaded?.(framework);
  }

  /** Ends every process of the app. */
  finish(message: string, code: number): void {
    const { system, app } = this.process;
    system.loop.post(() => {
      this.#report(message, code);
      for (const process of system.processes.of(app)) process.exit('the test finished');
    });
  }

  #report(message: string, code: number): void {
    if (this.#isFinished) return;
    this.#isFinished = true;
    this.observer.finished(message, code);
  }
}
