import type { EventBase } from './base.ts';

/** An AppStartup task changed state. */
export interface StartupEvent extends EventBase {
  readonly type: 'startup';
  readonly task: string;
  readonly state: 'started' | 'succeeded' | 'failed';
}
