import type { AppProcess } from '@stagesim/ability-runtime';
import { StagesimError } from '@stagesim/events';
import { startTest, type TestRequest } from '../delegator/start-test.ts';
import type { Shell } from '../shell/shell.ts';
import { type Case, type DefinedCase, keepOnly, listCases } from './cases.ts';
import { type FrameworkListener, observe, type Spec, type Suite } from './framework.ts';
import type { Ledger } from './ledger.ts';
import { failedWith, placeIn, type Verdict, verdictOf } from './verdict.ts';

export type Failure = Omit<Verdict, 'status'>;

/** One `aa test`: a process that runs the open cases until it has finished, died or stalled. */
export class Attempt implements FrameworkListener {
  /** `undefined` until the cases are defined. */
  ledger: Ledger | undefined;
  process: AppProcess | undefined;
  readonly #shell: Shell;
  readonly #ledgerFor: (defined: readonly Case[]) => Ledger;
  #cases: DefinedCase[] = [];
  #suite: Suite | undefined;
  #lastProgress = 0;
  #ending: string | undefined;

  constructor(shell: Shell, ledgerFor: (defined: readonly Case[]) => Ledger) {
    this.#shell = shell;
    this.#ledgerFor = ledgerFor;
  }

  /** The cases that were under way at the end: the running one, or those whose `beforeAll` was running. */
  get interrupted(): Case[] {
    const { ledger } = this;
    if (ledger?.running) return [ledger.running];
    return this.#cases.filter(
      (testCase) => ledger?.isOpen(testCase) && testCase.path.includes(this.#suite as Suite),
    );
  }

  /** Gives what ended it, which matters only if cases are left. `patienceMs` is virtual time with no progress. */
  async run(request: TestRequest, patienceMs: number): Promise<Failure> {
    const { system } = this.#shell;
    const { scheduler } = system;
    this.#lastProgress = scheduler.now;
    system.loop.post(() => this.#start(request));
    const isOver = (): boolean =>
      this.#ending !== undefined || scheduler.now - this.#lastProgress >= patienceMs;
    try {
      await scheduler.runOut(Number.POSITIVE_INFINITY, isOver);
    } catch (error) {
      if (!(error instanceof StagesimError)) throw error;
      const [{ message, remedy, file, line, column }] = error.diagnostics as [
        StagesimError['diagnostics'][number],
      ];
      for (const process of system.processes.all) process.exit('the run was stopped');
      return { message: `${message} ${remedy}`, file, line, column };
    }
    return this.#describeEnding();
  }

  defined(root: Suite): void {
    const defined = listCases(root);
    const ledger = this.#ledgerFor(defined);
    this.ledger = ledger;
    this.#cases = defined.filter((testCase) => ledger.isOpen(testCase));
    if (this.#cases.length < defined.length) keepOnly(root, this.#cases);
    // Hypium cannot run an empty tree.
    if (this.#cases.length === 0) this.process?.exit('it has no case to run');
  }

  suiteStarted(suite: Suite): void {
    this.#suite = suite;
    this.#progress();
  }

  /** No case is charged with a failed `afterAll`. */
  suiteDone({ hookError, description }: Suite): void {
    this.#suite = undefined;
    const { message, file, line, column } = failedWith(hookError);
    if (!hookError || !message?.includes('afterAll')) return;
    this.#shell.system.diagnose({
      severity: 'warning',
      code: 'AFTER_ALL_FAILED',
      ...(file && { file, line, column }),
      message: `In ${description}: ${message}`,
      remedy: 'Mend the hook. Hypium fails no case for it.',
    });
  }

  specStarted(spec: Spec): void {
    const testCase = this.#cases.find((other) => other.spec === spec && this.ledger?.isOpen(other));
    if (testCase) this.ledger?.start(testCase);
    this.#progress();
  }

  specDone(spec: Spec): void {
    const running = this.ledger?.running;
    if (running) this.ledger?.settle(running, verdictOf(spec));
    this.#progress();
  }

  asserted(): void {
    this.ledger?.countAssertion();
  }

  #start(request: TestRequest): void {
    const { process } = startTest(this.#shell, request, {
      frameworkLoaded: (framework) => observe(process.realm, framework, this),
      finished: (message) => {
        this.#ending = message;
      },
    });
    this.process = process;
  }

  #progress(): void {
    this.#lastProgress = this.#shell.system.scheduler.now;
  }

  #describeEnding(): Failure {
    if (this.#ending === undefined) return { message: 'The test process went on waiting, and nothing came.' };
    const { failure, pid } = this.process ?? {};
    const own = this.#shell.system.trace.events.filter((event) => event.pid === pid);
    if (failure) {
      const { message, file, line, column } = failure;
      return {
        message,
        file,
        line,
        column,
        ...placeIn(own.findLast((event) => event.type === 'crash')?.stack ?? ''),
      };
    }
    const reason = own.findLast((event) => event.type === 'process')?.reason;
    return { message: `The test process ended (${reason}): ${this.#ending.trim()}` };
  }
}
