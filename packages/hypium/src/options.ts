import type { DeviceOptions, InstallOptions, SimulationSetup } from '@stagesim/device';

/** Which of a module's cases to run. */
export interface CaseFilter {
  /** A case runs if `suite#name` contains any of these, or if there are none. */
  readonly names: readonly string[];
  /** `index` counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
}

export interface TestOptions extends CaseFilter {
  readonly project: string;
  /** Other projects to install. */
  readonly helpers: readonly string[];
  readonly only?: 'device' | 'local';
  /** Hypium's own filter, 0 to 4. */
  readonly level?: string;
  /** For each case and each hook. The default is Test.json's, else DevEco's. */
  readonly timeoutMs?: number;
  readonly device: DeviceOptions;
  readonly setup?: SimulationSetup;
  readonly install: InstallOptions;
}
