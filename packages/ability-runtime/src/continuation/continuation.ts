import type { Diagnostic } from '@stagesim/events';
import { BusinessError } from '@stagesim/sdk';
import type { Component } from '../bundles/installed-app.ts';
import { LaunchReason } from '../interfaces/requests.ts';
import { distributedScheduler } from '../interfaces/senders.ts';
import type { AbilitySystem, AbilityThread } from '../joined/types.ts';
import { sendWant } from '../rpc/want-transit.ts';
import type { AbilityRecord } from '../system/ability-record.ts';
import { CONTINUATION_FLAG } from '../system/start-rules.ts';
import type { Launch } from '../system/starter.ts';
import { setDeadline, Timeout } from '../system/timeouts.ts';
import { readWant } from '../want/want.ts';

const AGREE = 0;
const RESULT_NAMES = ['AGREE', 'REJECT', 'MISMATCH'];
const KEY = 'ohos.extra.param.key.';

function refusal({ component }: AbilityRecord, cause: string, remedy: string): Diagnostic {
  const { name, at } = component.manifest;
  const message = `${name} was not continued: ${cause}.`;
  return { severity: 'error', code: 'CONTINUATION_REFUSED', ...at, message, remedy };
}

function findTarget(source: AbilityRecord, peer: AbilitySystem): Component | Diagnostic {
  const { app, manifest } = source.component;
  const { name } = peer.peers;
  if (!manifest.continuable)
    return refusal(source, 'it is not continuable', 'Set "continuable": true in module.json5.');
  if (!source.isContinueActive) {
    return refusal(source, 'its mission is INACTIVE', 'Call setMissionContinueState(ContinueState.ACTIVE).');
  }
  if (!source.system.peers.canReach(peer))
    return refusal(source, `${name} cannot be reached`, 'Bring both devices online.');
  const want = readWant({ bundleName: app.bundleName, abilityName: manifest.name });
  const target = peer.bundles.findAbility(want);
  return target ?? refusal(source, `${name} does not have it`, `Install ${app.bundleName} on ${name}.`);
}

/** The source fills `parameters` in `onContinue`; they then start the same ability on the peer. */
function handOver(
  thread: AbilityThread,
  peer: AbilitySystem,
  target: Component,
  parameters: unknown,
  launch: Launch,
): void {
  const { record, process, window } = thread;
  const address = {
    deviceId: peer.peers.networkId,
    bundleName: target.app.bundleName,
    abilityName: record.name,
  };
  const want = sendWant(process, { ...address, flags: CONTINUATION_FLAG, parameters });
  const pages =
    want.parameters[`${KEY}supportContinuePageStack`] === false ? undefined : window?.content?.savePages();
  const special = { launchReason: LaunchReason.CONTINUATION, pages };
  const request = { want, caller: distributedScheduler, special };
  const endsSource = want.parameters[`${KEY}supportContinueSourceExit`] !== false;
  const onInstance = (ability: AbilityRecord): void =>
    ability.whenSettled((isAlive) => isAlive && endsSource && record.terminate());
  peer.loop.post(() => peer.starter.startUnchecked(request, target, launch, onInstance));
}

/**
 * Continues an ability on a peer, as the user's tap on that device does. An app cannot start a continuation
 * itself.
 */
export function continueAbility(source: AbilityRecord, peer: AbilitySystem): Launch {
  const target = findTarget(source, peer);
  const { system } = source;
  const thread = source.thread as AbilityThread | undefined;
  if ('code' in target) return { failure: target };
  if (!thread) return {};

  const launch: Launch = {};
  const { realm, listeners } = thread.process;
  const releaseHold = system.scheduler.hold();
  let isOpen = true;
  const close = (failure?: Diagnostic): void => {
    if (!isOpen) return;
    isOpen = false;
    launch.failure = failure;
    releaseHold();
    cancelDeadline();
  };
  const remedy = 'Let onContinue put plain data in its argument and give OnContinueResult.AGREE.';
  const refuse = (cause: string): void => close(refusal(source, cause, remedy));
  const cancelDeadline = setDeadline(system, Timeout.load, () => refuse('onContinue gave no answer in time'));
  source.onGone(() => close(source.failure));

  realm.loop.post(() => {
    const version = target.app.project.app.versionCode;
    const parameters = realm.adopt({ version, targetDevice: peer.peers.networkId });
    const onResult = (result: unknown): void => {
      if (typeof result === 'number') listeners.notifyLifecycle(thread, 'onAbilityContinue');
      if (result !== AGREE)
        refuse(`onContinue gave ${RESULT_NAMES[result as number] ?? 'no OnContinueResult'}`);
      if (!isOpen) return;
      try {
        handOver(thread, peer, target, parameters, launch);
        close();
      } catch (error) {
        if (!(error instanceof BusinessError)) throw error;
        refuse('its data is too large');
      }
    };
    listeners.notifyLifecycle(thread, 'onAbilityWillContinue');
    const result = thread.callbacks.call('onContinue', parameters);
    if (!realm.follow(result, onResult)) realm.enter(() => onResult(result));
  });
  return launch;
}
