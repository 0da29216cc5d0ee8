import type { InstalledApp } from '@stagesim/ability-runtime';
import type { AppData } from '../api/app-data.ts';
import type { Simulation } from '../simulation.ts';

export function createAppData(_simulation: Simulation, _app: InstalledApp): AppData {
  return {};
}
