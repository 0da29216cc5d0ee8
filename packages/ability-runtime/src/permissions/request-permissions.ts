import { deferResult, parameterError } from '@stagesim/sdk';
import type { PermissionState } from '../bundles/app-permissions.ts';
import type { AppProcess } from '../joined/types.ts';
import { type ApiReturn, SERVICE_API } from '../values/errors.ts';

const LOCATION = 'ohos.permission.LOCATION';
const APPROXIMATE_LOCATION = 'ohos.permission.APPROXIMATELY_LOCATION';
const BACKGROUND_LOCATION = 'ohos.permission.LOCATION_IN_BACKGROUND';

type AskState = PermissionState | 'unmetPrerequisite';

const OUTCOMES: Record<AskState, { authResult: number; errorReason: number; why?: string }> = {
  granted: { authResult: 0, errorReason: 0 },
  unasked: { authResult: -1, errorReason: 0 },
  denied: { authResult: -1, errorReason: 0 },
  unknown: { authResult: 2, errorReason: 1, why: 'the platform has no such permission' },
  undeclared: { authResult: 2, errorReason: 2, why: 'the app does not declare it, or may not hold it' },
  unmetPrerequisite: { authResult: 2, errorReason: 3, why: `it needs ${APPROXIMATE_LOCATION} with it` },
  settingsOnly: { authResult: 2, errorReason: 6, why: 'only Settings can grant it' },
};

function askStateOf({ app }: AppProcess, name: string, asked: readonly string[]): AskState {
  const state = app.permissions.stateOf(name);
  if (state !== 'unasked') return state;
  if (name === BACKGROUND_LOCATION) return 'settingsOnly';
  const hasApproximate = asked.includes(APPROXIMATE_LOCATION) || app.permissions.holds(APPROXIMATE_LOCATION);
  return name === LOCATION && !hasApproximate ? 'unmetPrerequisite' : state;
}

function explainRefusals(process: AppProcess, names: readonly string[]): void {
  for (const name of names) {
    const { why } = OUTCOMES[askStateOf(process, name, names)];
    if (!why) continue;
    process.realm.diagnose({
      severity: 'warning',
      code: 'PERMISSION_NOT_ASKABLE',
      message: `No dialog asks for ${name}, because ${why}. Its authResult is 2.`,
      remedy: 'Check its spelling, and that module.json5 lists it under requestPermissions.',
    });
  }
}

/** A refusal is no error: the call resolves with one result for each name, once the user has answered. */
export function requestPermissions(process: AppProcess, list: unknown, callback: unknown): ApiReturn {
  if (!Array.isArray(list) || list.length === 0 || list.some((name) => typeof name !== 'string')) {
    throw parameterError('Parameter Error. The type of "permissionList" must be Array<Permissions>.');
  }
  const { realm, system, app } = process;
  const permissions: string[] = [...list];
  const pending = deferResult(realm, 'requestPermissionsFromUser', SERVICE_API, callback);
  explainRefusals(process, permissions);

  const respond = (shown: readonly string[]): void => {
    const outcomes = permissions.map((name) => OUTCOMES[askStateOf(process, name, permissions)]);
    pending.resolve({
      permissions,
      authResults: outcomes.map(({ authResult }) => authResult),
      dialogShownResults: permissions.map((name) => shown.includes(name)),
      errorReasons: outcomes.map(({ errorReason }) => errorReason),
    });
  };
  // An earlier dialog may decide some of these permissions, so work out what to ask only when this dialog's turn
  // comes.
  system.dialogs.enqueue(process, () => {
    const toAsk = [...new Set(permissions)].filter(
      (name) => askStateOf(process, name, permissions) === 'unasked',
    );
    if (toAsk.length === 0) {
      respond([]);
      return undefined;
    }
    const decide = (allowed: readonly string[]): void => {
      for (const name of toAsk) app.permissions.decide(name, allowed.includes(name));
      respond(toAsk);
    };
    return { kind: 'permissions', options: toAsk, answer: decide };
  });
  return pending.promise;
}
