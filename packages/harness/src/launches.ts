import {
  type AbilityRecord,
  aaTool,
  HOME_ENTITY,
  type InstalledApp,
  type Launch,
  LEGACY_HOME_ACTION,
  launcher,
  readWant,
  StartRefusal,
  type SystemCaller,
} from '@stagesim/ability-runtime';
import { BusinessError, failure, StagesimError } from '@stagesim/kernel';
import type { WantInit } from './api/want.ts';
import { checkOptions, type Rule, rules } from './checks.ts';
import type { Simulation } from './simulation.ts';

const WANT_RULES: Record<keyof WantInit | 'fds', Rule> = {
  deviceId: rules.string,
  bundleName: rules.string,
  moduleName: rules.string,
  abilityName: rules.string,
  action: rules.string,
  entities: { expected: 'an array of strings', accepts: Array.isArray },
  uri: rules.string,
  type: rules.string,
  flags: rules.count,
  parameters: rules.object,
  fds: rules.object,
};

const AA_FLAGS = {
  bundleName: '-b',
  abilityName: '-a',
  moduleName: '-m',
  uri: '-U',
  action: '-A',
  type: '-t',
} as const;

function describeStart(want: WantInit): string {
  const given = (Object.keys(AA_FLAGS) as (keyof typeof AA_FLAGS)[]).filter((field) => want[field]);
  const entities = (want.entities ?? []).map((entity) => `-e ${entity}`);
  return ['aa start', ...given.map((field) => `${AA_FLAGS[field]} ${want[field]}`), ...entities].join(' ');
}

function requestStart({ system }: Simulation, want: WantInit, caller: SystemCaller): Launch {
  try {
    return system.starter.start({ want: readWant(want), caller });
  } catch (error) {
    if (error instanceof StartRefusal)
      throw new StagesimError('run', [{ ...error.diagnostic, severity: 'error' }]);
    if (!(error instanceof BusinessError)) throw error;
    throw failure('run', {
      code: 'WANT_TOO_LARGE',
      message: `The Want's parameters are too large, too deep or cyclic. The start fails with ${error.code}.`,
      remedy: 'Send at most 100 KB of plain data.',
    });
  }
}

async function start(
  simulation: Simulation,
  step: string,
  want: WantInit,
  caller: SystemCaller,
): Promise<AbilityRecord> {
  const { ability, failure: dropped } = await simulation.act(step, () =>
    requestStart(simulation, want, caller),
  );
  const fault = dropped ?? ability?.failure;
  if (fault) throw new StagesimError('run', [{ ...fault, severity: 'error' }]);
  if (ability?.thread?.wants.length) return ability;
  throw failure('run', {
    code: 'LAUNCH_ENDED',
    message: `The process of ${ability?.name} ended before the ability was created.`,
    remedy: 'Look in the trace for the process event, which gives the reason.',
  });
}

export function startFromShell(simulation: Simulation, want: WantInit): Promise<AbilityRecord> {
  checkOptions('a Want', want, WANT_RULES);
  return start(simulation, describeStart(want), want, aaTool);
}

export function tapIcon(simulation: Simulation, app: InstalledApp): Promise<AbilityRecord> {
  const { bundleName, homeAbility } = app;
  if (!homeAbility) {
    throw failure('run', {
      code: 'NO_ABILITY',
      ...app.entryModule?.at,
      message: `${bundleName} has no UIAbility, so it has no icon to tap.`,
      remedy: 'Declare one under "abilities" in the module.json5 of an entry module.',
    });
  }
  const target = { bundleName, moduleName: homeAbility.module.name, abilityName: homeAbility.manifest.name };
  const want = { ...target, action: LEGACY_HOME_ACTION, entities: [HOME_ENTITY] };
  return start(simulation, `launch ${bundleName}`, want, launcher);
}
