import type { CrashEvent, DiagnosticEvent, TraceEvent } from '@stagesim/events';
import type { Ability } from './ability.ts';
import type { App } from './app.ts';
import type { Network } from './network.ts';
import type { ConfigurationUpdate, InstallOptions } from './options.ts';
import type { Screen } from './screen.ts';
import type { WantInit } from './want.ts';

export type MemoryLevel = 'moderate' | 'low' | 'critical' | number;

/** A question that the system has put to the user. It stays until it is answered. */
export interface SystemDialog {
  readonly kind: 'permissions' | 'chooser';
  /** Permission names, or the matching abilities as `bundle/ability`. */
  readonly options: readonly string[];
}

/**
 * A simulated phone. Each action resolves once the device is idle: all that is due has run, and
 * launches in progress have finished or failed.
 */
export interface Device {
  /** Virtual milliseconds since the device was created. */
  readonly now: number;
  /** Everything that has happened, in order. */
  readonly events: readonly TraceEvent[];
  /** The lifecycle callbacks so far, such as `EntryAbility.onCreate`; an AbilityStage goes by its module's name. */
  readonly lifecycle: readonly string[];
  /** The text of every console and hilog call. */
  readonly logs: readonly string[];
  readonly diagnostics: readonly DiagnosticEvent[];
  readonly crashes: readonly CrashEvent[];
  /** The APIs that apps used and that are not simulated. */
  readonly unsimulated: readonly string[];
  /** Those of the account in the foreground, in order of installation. */
  readonly apps: readonly App[];
  /** The ability that the user sees, or `undefined` on the desktop. */
  readonly foreground: Ability | undefined;
  readonly systemDialog: SystemDialog | undefined;
  /** The account in the foreground. The first is 100. */
  readonly accountId: number;
  /** What a Want's `deviceId` takes to reach this device. */
  readonly deviceId: string;
  readonly screen: Screen;
  readonly network: Network;

  /** Loads, compiles and installs a DevEco project, or one module folder. It starts nothing. */
  install(path: string, options?: InstallOptions): Promise<App>;
  /** Starts an ability as `aa start` does. Rejects if it is refused or does not reach the foreground. */
  startAbility(want: WantInit): Promise<Ability>;
  /** Starts a ServiceExtensionAbility as `aa start` does. */
  startService(want: WantInit): Promise<void>;
  /** Answers the open chooser with an ability's name, or `bundle/ability`. */
  pick(ability: string): Promise<Ability>;
  /** Answers the open permission dialog. It allows those named and denies the rest; by default it allows all. */
  allow(...permissions: string[]): Promise<void>;
  /** Denies all that the open permission dialog asks, or dismisses the chooser. */
  deny(): Promise<void>;
  /** Brings an account to the foreground, creating it if need be. It has every app, with data of its own. */
  switchAccount(accountId: number): Promise<void>;
  /** Another device on the same clock and with the same options, paired with this one and its peers. */
  addPeer(name: string): Promise<Device>;
  /** Whether its peers can reach it. */
  setOnline(isOnline: boolean): Promise<void>;
  pressHome(): Promise<void>;
  pressBack(): Promise<void>;
  /** The visible window is paused, but its ability stays in the foreground. */
  openRecents(): Promise<void>;
  updateConfiguration(update: ConfigurationUpdate): Promise<void>;
  notifyMemoryLevel(level: MemoryLevel): Promise<void>;
  /** Moves virtual time. */
  advance(ms: number): Promise<void>;
  /** Moves virtual time from timer to timer until none is left, but by at most `limitMs` (30,000). */
  runTimers(limitMs?: number): Promise<void>;
  /** Takes one step of the step language, such as `aa start -U notes://open/7`, and gives what it printed. */
  step(step: string): Promise<string>;
  /** Saves all that has happened, on its peers too: a timeline page for `.html`, a Perfetto trace for `.json`. */
  saveTrace(path: string): Promise<void>;
  /** Ends every process, those of the peers that it added too. The trace stays readable. */
  dispose(): Promise<void>;
}
