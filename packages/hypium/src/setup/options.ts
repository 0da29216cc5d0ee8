import type { DeviceOptions, InstallOptions, SimulationSetup } from '@stagesim/device';

/** Which of a module's cases to run. */
export interface CaseFilter {
  /** A case runs if `suite#name` contains any of these, or if there are none. */
  readonly names: readonly string[];
  /** `index` counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
}

/** What `stagesim test` was asked to do. */
export interface TestOptions extends CaseFilter {
  /** The path of the project to test. */
  readonly project: string;
  /** Other projects to install. */
  readonly helpers: readonly string[];
  /** Runs only src/ohosTest, or only src/test. */
  readonly only?: 'device' | 'local';
  /** Hypium's own filter by a case's level, 0 to 4. */
  readonly level?: string;
  /** For each case and each hook. The default is Test.json's, else DevEco's. */
  readonly timeoutMs?: number;
  readonly device: DeviceOptions;
  readonly setup?: SimulationSetup;
  readonly install: InstallOptions;
}
