import { isRecord } from '@stagesim/kernel';
import type { AppProcess } from '../app/app-process.ts';
import type { AbilityRecord } from '../system/ability-record.ts';
import { readWant } from '../want/want.ts';
import type { StartArguments } from './start-calls.ts';

type Complete = (
  callback: 'onRequestSuccess' | 'onRequestFailure',
  errMsg: string,
  started?: AbilityRecord,
) => void;

/** Tells the `completionHandler` of a start's options, if there is one, how the request ended. */
export function completionOf({ realm, apiLevel }: AppProcess, { want, options }: StartArguments): Complete {
  const handler = isRecord(options) && apiLevel >= 20 ? options.completionHandler : undefined;
  if (!isRecord(handler)) return () => undefined;
  const asked = readWant(isRecord(want) && { ...want, parameters: undefined });
  return (callback, errMsg, started) => {
    const { deviceId, bundleName, moduleName, abilityName } = started?.launch.want ?? asked;
    const element = { deviceId, bundleName, moduleName, abilityName };
    realm.loop.post(() => realm.callMethod(handler, callback, element, JSON.stringify({ errMsg })));
  };
}
