import type { Device, DeviceOptions, Simulation, SimulationSetup } from '@stagesim/device';
import { deviceHandle } from '@stagesim/device';
import type { TraceEvent } from '@stagesim/events';
import { type ChoicePoint, type Chooser, type Deviations, topicOf } from '@stagesim/kernel';
import { type Fault, faultsOf } from './problems.ts';
import { disturb } from './skew.ts';

export interface Scenario {
  readonly body: (device: Device) => unknown;
  readonly options: DeviceOptions;
  readonly createSimulation: (options: DeviceOptions, setup: SimulationSetup) => Simulation;
}

/** What was chosen at one choice point. */
export interface Choice {
  readonly point: ChoicePoint;
  /** How many points of the same topic came before it. */
  readonly repeat: number;
  readonly outcome: number;
}

/** A racing task ran. The trace has no event for that. */
export interface Arrival {
  readonly type: 'arrival';
  readonly subject: string;
}

export type HistoryEntry = TraceEvent | Arrival;

/** One run of a scenario under one schedule. */
export interface Trial {
  readonly choices: readonly Choice[];
  readonly history: readonly HistoryEntry[];
  readonly faults: readonly Fault[];
  /** What the body threw, in a box because anything can be thrown. */
  readonly thrown: { readonly error: unknown } | undefined;
  readonly screen: readonly string[];
  readonly endTime: number;
}

/** Like a `Chooser`, but it also learns how often the point's topic has come up. */
export type Pilot = (point: ChoicePoint, repeat: number) => number;

/** A `disturbance` above 0 changes the clock and the random numbers, and nothing else. */
export async function runTrial(
  { body, options, createSimulation }: Scenario,
  pilot: Pilot,
  disturbance = 0,
): Promise<Trial> {
  const choices: Choice[] = [];
  const repeats = new Map<string, number>();
  const chooser: Chooser = (point) => {
    const topic = topicOf(point);
    const repeat = repeats.get(topic) ?? 0;
    repeats.set(topic, repeat + 1);
    const outcome = pilot(point, repeat);
    choices.push({ point, repeat, outcome });
    return outcome;
  };
  const simulation = createSimulation(options, { chooser });
  const device = deviceHandle(simulation);
  const history: HistoryEntry[] = [];
  simulation.trace.subscribe((event) => history.push(event));
  simulation.scheduler.onArrival = (subject) => history.push({ type: 'arrival', subject });
  const linger = disturbance > 0 ? disturb(simulation, disturbance) : undefined;
  let thrown: Trial['thrown'];
  try {
    await body(device);
    await linger?.();
  } catch (error) {
    thrown = { error };
  }
  const faults = faultsOf(device.crashes, thrown);
  const trial = {
    choices,
    history: [...history],
    faults,
    thrown,
    screen: screenOf(device),
    endTime: device.now,
  };
  await device.dispose();
  return trial;
}

export function deviationsOf({ choices }: Trial): Deviations {
  return new Map(choices.flatMap(({ outcome }, index) => (outcome > 0 ? [[index, outcome] as const] : [])));
}

/** Toasts are left out: whether one is still up depends only on the moment of looking. */
function screenOf({ foreground, screen, systemDialog }: Device): string[] {
  const heading = foreground ? `${foreground.name} shows ${screen.page ?? 'no page'}` : 'The desktop';
  const components = screen.tree.split('\n').filter((line) => line !== '' && !line.startsWith('Toast "'));
  const dialog = systemDialog ? [`System dialog: ${systemDialog.options.join(', ')}`] : [];
  return [heading, ...components, ...dialog];
}
