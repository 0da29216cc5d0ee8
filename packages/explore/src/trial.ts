import type { Device, DeviceOptions, Simulation, SimulationSetup } from '@stagesim/device';
import { deviceHandle } from '@stagesim/device';
import type { TraceEvent } from '@stagesim/events';
import { type ChoicePoint, type Chooser, type Deviations, topicOf } from '@stagesim/kernel';
import { type Problem, problemsOf } from './problems.ts';
import { applySkew } from './skew.ts';

/** What is repeated under each schedule, and how its device is made. */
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
  readonly problems: readonly Problem[];
  /** What the body threw, wrapped because even `undefined` can be thrown. */
  readonly thrown: { readonly error: unknown } | undefined;
  readonly screen: readonly string[];
  readonly endTime: number;
}

/** Like a `Chooser`, but it also learns how often the point's topic has come up. */
export type ScheduleChooser = (point: ChoicePoint, repeat: number) => number;

/** Runs the scenario once, on a new device. A `skew` above 0 changes the clock and the random numbers. */
export async function runTrial(scenario: Scenario, choose: ScheduleChooser, skew = 0): Promise<Trial> {
  const { body, options, createSimulation } = scenario;
  const choices: Choice[] = [];
  const repeats = new Map<string, number>();
  const chooser: Chooser = (point) => {
    const topic = topicOf(point);
    const repeat = repeats.get(topic) ?? 0;
    repeats.set(topic, repeat + 1);
    const outcome = choose(point, repeat);
    choices.push({ point, repeat, outcome });
    return outcome;
  };
  const simulation = createSimulation(options, { chooser });
  const device = deviceHandle(simulation);
  const history: HistoryEntry[] = [];
  simulation.trace.subscribe((event) => history.push(event));
  simulation.scheduler.onArrival = (subject) => history.push({ type: 'arrival', subject });
  const waitExtra = skew > 0 ? applySkew(simulation, skew) : undefined;
  let thrown: Trial['thrown'];
  try {
    await body(device);
    await waitExtra?.();
  } catch (error) {
    thrown = { error };
  }
  const problems = problemsOf(device.crashes, thrown);
  const end = { screen: screenOf(device), endTime: device.now };
  const trial = { choices, history: [...history], problems, thrown, ...end };
  await device.dispose();
  return trial;
}

export function deviationsOf({ choices }: Trial): Deviations {
  return new Map(choices.flatMap(({ outcome }, index) => (outcome > 0 ? [[index, outcome] as const] : [])));
}

/** Toasts are left out: whether one is still shown depends only on when the screen is read. */
function screenOf({ foreground, screen, systemDialog }: Device): string[] {
  const heading = foreground ? `${foreground.name} shows ${screen.page ?? 'no page'}` : 'The desktop';
  const components = screen.tree.split('\n').filter((line) => line !== '' && !line.startsWith('Toast "'));
  const dialog = systemDialog ? [`System dialog: ${systemDialog.options.join(', ')}`] : [];
  return [heading, ...components, ...dialog];
}
