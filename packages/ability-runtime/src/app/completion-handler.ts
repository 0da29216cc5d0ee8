import { isRecord } from '@stagesim/kernel';
import type { Completion } from '../interfaces/start-request.ts';
import { readWant, type Want } from '../want/want.ts';
import type { AppProcess } from './app-process.ts';

/** Tells the `completionHandler` of a start's options, if there is one, how the request ended. */
// Follows AbilityContextImpl::OnRequestSuccess and OnRequestFailure in ability_ability_runtime.
export function completionOf({ realm }: AppProcess, want: unknown, options: unknown): Completion | undefined {
  const handler = isRecord(options) ? options.completionHandler : undefined;
  if (!isRecord(handler)) return undefined;
  const asked = readWant(isRecord(want) && { ...want, parameters: undefined });
  const call = (callback: string, target: Want, errMsg: string): void => {
    const { deviceId, bundleName, moduleName, abilityName } = target;
    const element = { deviceId, bundleName, moduleName, abilityName };
    realm.loop.post(() => realm.callMethod(handler, callback, element, JSON.stringify({ errMsg })));
  };
  return {
    succeed: (started) => call('onRequestSuccess', started, 'Succeeded'),
    fail: (errMsg) => call('onRequestFailure', asked, errMsg),
  };
}
