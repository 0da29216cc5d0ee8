import type { AppLog, Instruments, Scheduler, Trace } from '@stagesim/kernel';
import type { Configuration } from '../values/configuration.ts';

/** What a device is made from. */
export interface SystemOptions {
  /** What paired devices know it as. */
  readonly name: string;
  readonly scheduler: Scheduler;
  readonly trace: Trace;
  readonly configuration: Configuration;
  /** What `Date.now()` gives at virtual time 0. */
  readonly epoch: number;
  /** The device's API level, if the user has chosen one. */
  readonly apiLevel?: number;
  readonly log: AppLog;
  readonly instruments: Instruments;
  readonly strict: boolean;
  /** Whether it runs AppServiceExtensionAbility, as only a 2-in-1 does. */
  readonly appServices: boolean;
  /** The user's own modules, by specifier. */
  readonly replacements: Readonly<Record<string, unknown>>;
}
