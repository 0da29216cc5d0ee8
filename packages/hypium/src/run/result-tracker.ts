import type { AbilitySystem } from '@stagesim/ability-runtime';
import { type FailOn, failsRun } from '@stagesim/device';
import type { TestResultEvent } from '@stagesim/events';
import type { CaseResult } from '../framework/case-result.ts';
import type { TestTarget } from '../setup/prepare.ts';
import type { Case } from './cases.ts';
import { watchStandIns } from './stand-ins.ts';

type CaseFields = Pick<TestResultEvent, 'name' | 'suite' | 'module' | 'kind' | 'position' | 'total'>;

interface Running {
  readonly testCase: Case;
  readonly startedAt: number;
  readonly firstEvent: number;
  readonly standIns: () => string[];
  assertions: number;
}

/** Tracks a target's selected cases, so that each gets exactly one `test` event. */
export class ResultTracker {
  readonly #system: AbilitySystem;
  readonly #target: TestTarget;
  readonly #positions: Map<string, number>;
  readonly #open: Map<string, Case>;
  readonly #failOn: FailOn;
  #running: Running | undefined;

  constructor(system: AbilitySystem, target: TestTarget, cases: readonly Case[], failOn: FailOn) {
    this.#failOn = failOn;
    this.#system = system;
    this.#target = target;
    this.#positions = new Map(cases.map(({ key }, index) => [key, index + 1]));
    this.#open = new Map(cases.map((testCase) => [testCase.key, testCase]));
    for (const testCase of cases) {
      if (testCase.skipReason !== undefined)
        this.record(testCase, { status: 'skipped', message: testCase.skipReason });
    }
  }

  /** The cases that have no result yet. */
  get open(): Case[] {
    return [...this.#open.values()];
  }

  get running(): Case | undefined {
    return this.#running?.testCase;
  }

  isOpen({ key }: Case): boolean {
    return this.#open.has(key);
  }

  start(testCase: Case): void {
    const system = this.#system;
    this.#running = {
      testCase,
      startedAt: system.scheduler.now,
      firstEvent: system.trace.events.length,
      standIns: watchStandIns(system),
      assertions: 0,
    };
    system.trace.emit({ type: 'testStart', ...this.#describe(testCase) });
  }

  countAssertion(): void {
    if (this.#running) this.#running.assertions += 1;
  }

  /** Only the first result of a case counts. */
  record(testCase: Case, result: CaseResult): void {
    if (!this.#open.delete(testCase.key)) return;
    const run = this.running?.key === testCase.key ? this.#running : undefined;
    if (run) this.#running = undefined;
    this.#system.trace.emit({
      type: 'test',
      ...this.#describe(testCase),
      ...result,
      ...(run && result.status !== 'failed' && this.#failureByDiagnostic(run)),
      duration: run ? this.#system.scheduler.now - run.startedAt : 0,
      assertions: run?.assertions ?? 0,
      standIns: run?.standIns() ?? [],
    });
  }

  #failureByDiagnostic({ firstEvent }: Running): CaseResult | undefined {
    const found = this.#system.trace.events.slice(firstEvent).find((event) => failsRun(event, this.#failOn));
    if (!found) return undefined;
    const { severity, code, message, file, line, column } = found;
    return { status: 'failed', message: `${severity} ${code}: ${message}`, file, line, column };
  }

  #describe({ key, name, suite }: Case): CaseFields {
    const { module, kind } = this.#target;
    const position = this.#positions.get(key) ?? 0;
    return { name, suite, module: module.name, kind, position, total: this.#positions.size };
  }
}
