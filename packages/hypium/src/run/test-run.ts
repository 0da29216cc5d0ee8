import type { InstalledApp } from '@stagesim/ability-runtime';
import { isAsSevereAs, type Simulation } from '@stagesim/device';
import { type AnyDiagnostic, failure, type TestResultEvent, type TraceEvent } from '@stagesim/events';
import { createSimulation } from '@stagesim/harness';
import type { TestParameters } from '../delegator/user-test.ts';
import { testModules } from '../modules.ts';
import type { TestOptions } from '../options.ts';
import { prepare, type Setup, type Target } from '../setup/prepare.ts';
import { DEFAULT_RUNNER, findOwnFramework } from '../setup/test-files.ts';
import { Shell } from '../shell/shell.ts';
import { Attempt, type Failure } from './attempt.ts';
import { type Case, casesOfShard, matchingCases } from './cases.ts';
import { Ledger } from './ledger.ts';

/** What DevEco passes to `aa test`. Under a Test.json that names no limit, Hypium's own 5 s applies. */
const DEVECO_TIMEOUT_MS = 15_000;
/** Virtual time in which a case or suite must start or end, beyond what its hooks may take. */
const PATIENCE_MS = 600_000;
const TIMEOUTS_OF_PATIENCE = 10;

/** A project's Hypium tests, loaded and compiled. */
export class TestRun {
  /** One for each module's tests of each kind, in the order in which they ran. */
  readonly simulations: Simulation[] = [];
  readonly #options: TestOptions;
  readonly #setup: Setup;
  #matched = 0;
  #hasFault = false;

  private constructor(options: TestOptions, setup: Setup) {
    this.#options = options;
    this.#setup = setup;
  }

  /** Throws a `load` error if there is nothing that can be run. */
  static async load(options: TestOptions): Promise<TestRun> {
    return new TestRun(options, await prepare(options));
  }

  /** The folder that each app's files are named from, by bundle name. The tested app comes first. */
  get roots(): Map<string, string> {
    const projects = this.#setup.bundles.map(({ appPackage }) => appPackage.project);
    return new Map(projects.map(({ app, root }) => [app.bundleName, root]));
  }

  /** What was found before anything ran, in the tested app and in the choice of helpers. */
  get warnings(): AnyDiagnostic[] {
    return [...this.#setup.bundles[0].warnings, ...this.#setup.warnings];
  }

  /** Each device's time starts at 0. */
  get events(): TraceEvent[] {
    return this.simulations.flatMap(({ trace }) => trace.events);
  }

  get results(): TestResultEvent[] {
    return this.events.filter((event) => event.type === 'test');
  }

  /** The diagnostics that fail the run although no case was running. */
  get failuresOutsideCases(): AnyDiagnostic[] {
    const { failOn } = this.#options.device;
    const found = this.warnings.filter((warning) => isAsSevereAs(warning, failOn));
    let isInCase = false;
    for (const event of this.events) {
      if (event.type === 'testStart' || event.type === 'test') isInCase = event.type === 'testStart';
      if (isInCase || event.type !== 'diagnostic') continue;
      if (event.code === 'TESTS_NOT_STARTED' || isAsSevereAs(event, failOn)) found.push(event);
    }
    return found;
  }

  get hasPassed(): boolean {
    if (this.#hasFault || this.failuresOutsideCases.length > 0) return false;
    return this.results.every(({ status }) => status !== 'failed');
  }

  /** Throws a `usage` error if no case exists or matches. An empty shard is no error. */
  async run(): Promise<void> {
    // `failOn` fails cases here, not the steps that a case takes.
    const device = { ...this.#options.device, failOn: undefined };
    for (const [turn, target] of this.#setup.targets.entries()) {
      const simulation = createSimulation(device, { ...this.#options.setup, tables: [testModules] });
      this.simulations.push(simulation);
      try {
        await this.#runTarget(simulation, target, turn);
      } finally {
        simulation.dispose();
      }
    }
    if (this.#matched > 0 || this.#hasFault) return;
    const isFiltered = this.#options.names.length > 0 || this.#options.level !== undefined;
    throw failure('usage', {
      code: 'NO_TESTS',
      message: isFiltered ? 'No case matches the filters.' : 'The test files define no case.',
      remedy: isFiltered
        ? 'A name filter must be part of "suite#name", in the same letter case.'
        : 'Call it() inside describe(), in a function that List.test.ets calls.',
    });
  }

  /** After a process has died, a new one takes up the cases that are left. */
  async #runTarget(simulation: Simulation, target: Target, turn: number): Promise<void> {
    const { system } = simulation;
    const shell = new Shell(simulation, this.#setup.bundles);
    const app = this.#install(simulation);
    const parameters = this.#parameters(app, target);
    const request = { app, module: target.module, parameters, isLocal: target.kind === 'local' };
    const patienceMs = PATIENCE_MS + TIMEOUTS_OF_PATIENCE * Number(parameters['-s timeout'] ?? 0);
    let ledger: Ledger | undefined;
    const ledgerFor = (defined: readonly Case[]): Ledger => {
      if (ledger) return ledger;
      const matching = matchingCases(defined, this.#options);
      this.#matched += matching.length;
      ledger = new Ledger(
        system,
        target,
        casesOfShard(matching, this.#options, turn),
        this.#options.device.failOn,
      );
      return ledger;
    };

    do {
      const openBefore = ledger?.open.length;
      const attempt = new Attempt(shell, ledgerFor);
      const ending = await attempt.run(request, patienceMs);
      if (attempt.process?.failure) this.#hasFault = true;
      if (!ledger) {
        this.#reportNeverStarted(simulation, target, ending);
        return;
      }
      for (const testCase of attempt.interrupted) ledger.settle(testCase, { status: 'failed', ...ending });
      if (ledger.open.length !== openBefore && app.isInstalled) continue;
      const neverRan = { ...ending, message: `It never ran. ${ending.message}` };
      for (const testCase of ledger.open) ledger.settle(testCase, { status: 'failed', ...neverRan });
    } while (ledger.open.length > 0);
  }

  /** Gives the tested app. */
  #install({ system }: Simulation): InstalledApp {
    const { bundles, plan } = this.#setup;
    for (const [key, value] of Object.entries(plan?.parameters ?? {})) system.parameters.set(key, value);
    const present = bundles.filter(({ appPackage }) => appPackage.project.modules.length > 0);
    return present.map(({ appPackage }) => system.install(appPackage))[0] as InstalledApp;
  }

  #parameters(app: InstalledApp, { module }: Target): TestParameters {
    const { level, timeoutMs } = this.#options;
    const { plan } = this.#setup;
    const timeout = timeoutMs ?? (plan ? plan.caseTimeoutMs : DEVECO_TIMEOUT_MS);
    return {
      '-b': app.bundleName,
      '-m': module.name,
      '-s unittest': DEFAULT_RUNNER,
      ...(timeout !== undefined && { '-s timeout': String(timeout) }),
      ...(level !== undefined && { '-s level': level }),
      // Without it, a newer Hypium drops xit and xdescribe unreported.
      ...(findOwnFramework(app.project, module) && { '-s skipMessage': 'true' }),
    };
  }

  #reportNeverStarted({ system }: Simulation, { module, kind }: Target, ending: Failure): void {
    this.#hasFault = true;
    system.diagnose({
      severity: 'error',
      code: 'TESTS_NOT_STARTED',
      ...(ending.file ? ending : module.at),
      message: `The ${kind} tests of ${module.name} were never handed to Hypium. ${ending.message}`,
      remedy:
        'The runner must start an ability that calls Hypium.hypiumTest. --verbose shows how far it got.',
    });
  }
}
