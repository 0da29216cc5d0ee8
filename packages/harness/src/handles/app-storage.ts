import type { InstalledApp } from '@stagesim/ability-runtime';
import type { AppStorageView } from '../api/app-storage.ts';
import type { Simulation } from '../simulation.ts';

export function createAppStorageView(_simulation: Simulation, _app: InstalledApp): AppStorageView {
  return {};
}
