// State that a package above keeps for a device, an app or a process. Each is made on first use.
import { lazyFor } from '@stagesim/kernel';
import type { InstalledApp } from '../bundles/installed-app.ts';
import type { AbilitySystem, AppProcess } from './types.ts';

/** It lasts as long as the device, and all its apps share it. */
export const perDevice = <State>(create: (system: AbilitySystem) => State) => lazyFor(create);

/** It outlives the app's processes, and goes when the app is uninstalled. */
export const perApp = <State>(create: (app: InstalledApp) => State) => lazyFor(create);

/** It goes when the process ends. */
export const perProcess = <State>(create: (process: AppProcess) => State) => lazyFor(create);
