import type { Network } from '../api/network.ts';
import type { Simulation } from '../simulation.ts';

export function createNetwork(_simulation: Simulation): Network {
  return {};
}
