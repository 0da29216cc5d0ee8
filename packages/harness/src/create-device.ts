import { defaultLimits, isFunction, isRecord } from '@stagesim/kernel';
import type { Device } from './api/device.ts';
import type { DeviceOptions } from './api/options.ts';
import { checkOptions, oneOf, type Rule, rules } from './checks.ts';
import { deviceHandle } from './handles/device.ts';
import { Simulation, type SimulationSetup } from './simulation.ts';

/** The stage model began at this level. */
const FIRST_API_LEVEL = 9;

const OPTION_RULES: Record<keyof DeviceOptions, Rule> = {
  apiLevel: {
    expected: `a whole number, ${FIRST_API_LEVEL} or more`,
    accepts: (value) => Number.isInteger(value) && Number(value) >= FIRST_API_LEVEL,
  },
  seed: rules.count,
  strict: rules.boolean,
  failOn: oneOf('error', 'warning'),
  appServices: rules.boolean,
  modules: rules.object,
  configuration: rules.object,
  startTime: {
    expected: 'a Date, or milliseconds since 1970',
    accepts: (value) => Number.isFinite(Number(value)),
  },
  logLevel: oneOf('debug', 'info', 'warn', 'error', 'fatal'),
  logger: { expected: 'a pino logger', accepts: (value) => isRecord(value) && isFunction(value.child) },
  limits: rules.object,
  onEvent: rules.function,
};

const LIMIT_RULES = Object.fromEntries(Object.keys(defaultLimits).map((name) => [name, rules.positive]));

export function createSimulation(options: DeviceOptions, setup?: SimulationSetup): Simulation {
  checkOptions('the device options', options, OPTION_RULES);
  checkOptions('limits', options.limits ?? {}, LIMIT_RULES);
  return new Simulation(options, setup);
}

/** A new phone with nothing installed. It shares no app state with any other. */
export async function createDevice(options: DeviceOptions = {}): Promise<Device> {
  return deviceHandle(createSimulation(options));
}
