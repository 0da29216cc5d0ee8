import type { AppProcess } from '@stagesim/ability-runtime';
import { type AnyDiagnostic, StagesimError } from '@stagesim/events';
import { startTest } from '../delegator/start-test.ts';
import type { TestRequest, TestShell } from '../delegator/user-test.ts';
import { describeFailure, type FailureCause, locationIn, resultOf } from '../framework/case-result.ts';
import { type FrameworkListener, observe, type Spec, type Suite } from '../framework/observer.ts';
import { type Case, type DefinedCase, keepOnly, listCases } from './cases.ts';
import type { ResultTracker } from './result-tracker.ts';

/** One `aa test`: a process that runs the open cases until it has finished, died or stalled. */
export class Attempt implements FrameworkListener {
  process: AppProcess | undefined;
  /** `undefined` until the cases are defined. */
  #tracker: ResultTracker | undefined;
  readonly #shell: TestShell;
  readonly #trackerFor: (defined: readonly Case[]) => ResultTracker;
  #cases: DefinedCase[] = [];
  #suite: Suite | undefined;
  #lastProgress = 0;
  /** The message of `finishTest`, or of the process's death. */
  #finishMessage: string | undefined;

  constructor(shell: TestShell, trackerFor: (defined: readonly Case[]) => ResultTracker) {
    this.#shell = shell;
    this.#trackerFor = trackerFor;
  }

  /** The cases that were under way at the end: the running one, or those whose `beforeAll` was running. */
  get interrupted(): Case[] {
    const tracker = this.#tracker;
    if (tracker?.running) return [tracker.running];
    return this.#cases.filter(
      (testCase) => tracker?.isOpen(testCase) && testCase.path.includes(this.#suite as Suite),
    );
  }

  /**
   * Gives why the process ended, which is the failure of any case that it left without a result.
   * It gives up once no case or suite has started or ended for `stallLimitMs` of virtual time.
   */
  async run(request: TestRequest, stallLimitMs: number): Promise<FailureCause> {
    const { system } = this.#shell;
    const { scheduler } = system;
    this.#lastProgress = scheduler.now;
    system.loop.post(() => this.#start(request));
    const isOver = (): boolean =>
      this.#finishMessage !== undefined || scheduler.now - this.#lastProgress >= stallLimitMs;
    try {
      await scheduler.runOut(Number.POSITIVE_INFINITY, isOver);
    } catch (error) {
      if (!(error instanceof StagesimError)) throw error;
      const { message, remedy, file, line, column } = error.diagnostics[0] as AnyDiagnostic;
      for (const process of system.processes.all) process.exit('the run was stopped');
      return { message: `${message} ${remedy}`, file, line, column };
    }
    return this.#describeEnding();
  }

  defined(root: Suite): void {
    const defined = listCases(root);
    const tracker = this.#trackerFor(defined);
    this.#tracker = tracker;
    this.#cases = defined.filter((testCase) => tracker.isOpen(testCase));
    if (this.#cases.length < defined.length) keepOnly(root, this.#cases);
    // Hypium cannot run an empty tree.
    if (this.#cases.length === 0) this.process?.exit('it has no case to run');
  }

  suiteStarted(suite: Suite): void {
    this.#suite = suite;
    this.#progress();
  }

  /** Hypium fails no case when `afterAll` fails, so that gets a warning. */
  suiteDone({ hookError, description }: Suite): void {
    this.#suite = undefined;
    const { message, ...at } = describeFailure(hookError);
    if (!hookError || !message?.includes('afterAll')) return;
    this.#shell.system.diagnose({
      severity: 'warning',
      code: 'AFTER_ALL_FAILED',
      ...at,
      message: `In ${description}: ${message}`,
      remedy: 'Fix the hook. Hypium fails no case for it.',
    });
  }

  specStarted(spec: Spec): void {
    const testCase = this.#cases.find((other) => other.spec === spec && this.#tracker?.isOpen(other));
    if (testCase) this.#tracker?.start(testCase);
    this.#progress();
  }

  specDone(spec: Spec): void {
    const running = this.#tracker?.running;
    if (running) this.#tracker?.record(running, resultOf(spec));
    this.#progress();
  }

  asserted(): void {
    this.#tracker?.countAssertion();
  }

  #start(request: TestRequest): void {
    const { process } = startTest(this.#shell, request, {
      frameworkLoaded: (framework) => observe(process.realm, framework, this),
      finished: (message) => {
        this.#finishMessage = message;
      },
    });
    this.process = process;
  }

  #progress(): void {
    this.#lastProgress = this.#shell.system.scheduler.now;
  }

  #describeEnding(): FailureCause {
    if (this.#finishMessage === undefined)
      return { message: 'The test process went on waiting, and nothing came.' };
    const { failure, pid } = this.process ?? {};
    const own = this.#shell.system.trace.events.filter((event) => event.pid === pid);
    if (failure) {
      const { message, file, line, column } = failure;
      const stack = own.findLast((event) => event.type === 'crash')?.stack ?? '';
      return { message, file, line, column, ...locationIn(stack) };
    }
    const reason = own.findLast((event) => event.type === 'process')?.reason;
    return { message: `The test process ended (${reason}): ${this.#finishMessage.trim()}` };
  }
}
