import type { Screen } from '../api/screen.ts';
import type { Simulation } from '../simulation.ts';

export function createScreen(_simulation: Simulation): Screen {
  return {};
}
