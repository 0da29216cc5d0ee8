import { isRecord } from '@stagesim/kernel';
import { parameterError } from '@stagesim/sdk';
import type { AppProcess } from '../app/app-process.ts';
import type { InstalledApp } from '../bundles/installed-app.ts';
import { abilityError } from '../errors.ts';
import { launcher } from '../system/sender.ts';
import { readWant } from '../want/want.ts';

const MIN_INTERVAL_MS = 3000;

const lastRestarts = new WeakMap<InstalledApp, number>();

/** Kills the app with no callbacks and starts one of its abilities cold. */
export function restartApp({ system, app }: AppProcess, source: unknown): void {
  if (!isRecord(source)) throw parameterError();
  const want = readWant(source);
  if (app.account.findAbility(want)?.app !== app) throw abilityError('badRestartTarget');
  if (system.missions.top?.component.app !== app) throw abilityError('notOnTop');
  const now = system.loop.now();
  if (now - (lastRestarts.get(app) ?? -Infinity) < MIN_INTERVAL_MS) throw abilityError('restartTooSoon');
  lastRestarts.set(app, now);
  system.loop.post(() => {
    for (const process of system.processes.of(app)) process.exit('restartApp');
    system.starter.start({ want, caller: launcher });
  });
}
