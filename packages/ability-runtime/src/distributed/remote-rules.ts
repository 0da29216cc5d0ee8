import type { ComponentManifest } from '@stagesim/project';
import { parameterError } from '@stagesim/sdk';
import type { Component } from '../bundles/installed-app.ts';
import { type AbilityErrorName, abilityError } from '../errors.ts';
import type { AbilitySystem } from '../system/ability-system.ts';
import { unknownTarget } from '../system/resolution.ts';
import { asAppCaller } from '../system/sender.ts';
import { StartRefusal, type StartRequest } from '../system/start-request.ts';
import { checkExported, checkForeground, checkTargetPermissions } from '../system/start-rules.ts';
import type { Want } from '../want/want.ts';

/** Anything less than a full address is routed locally, so there is no remote implicit start. */
export function isRemote({ peers }: AbilitySystem, { deviceId, bundleName, abilityName }: Want): boolean {
  return deviceId !== '' && deviceId !== peers.networkId && bundleName !== '' && abilityName !== '';
}

export function findPeer({ peers }: AbilitySystem, { deviceId }: Want): AbilitySystem {
  const peer = peers.reachable.find((other) => other.peers.networkId === deviceId);
  if (peer) return peer;
  const known = peers.reachable.map((other) => other.peers.networkId).join(', ') || 'none';
  throw new StartRefusal(
    parameterError(),
    `No reachable device has the id "${deviceId}".`,
    `Pair one with device.addPeer(name). Reachable now: ${known}.`,
  );
}

/** Runs a check, but fails it with the error that the device reports in its place. */
function failingAs(name: AbilityErrorName, check: () => void): void {
  try {
    check();
  } catch (refusal) {
    throw refusal instanceof StartRefusal ? refusal.as(abilityError(name)) : refusal;
  }
}

/** The checks that the target device makes. */
export function checkRemoteAccess(request: StartRequest, target: Component<ComponentManifest>): void {
  const caller = asAppCaller(request.caller);
  if (!caller) return;
  failingAs('internal', () => checkForeground(caller));
  failingAs('internal', () => checkExported(caller, target));
  failingAs('permissionDenied', () => checkTargetPermissions(caller, target));
}

export function checkRemoteStart(
  system: AbilitySystem,
  request: StartRequest,
): { peer: AbilitySystem; target: Component } {
  const peer = findPeer(system, request.want);
  const target = peer.bundles.findAbility(request.want);
  if (!target) throw unknownTarget(peer.bundles, request.want);
  checkRemoteAccess(request, target);
  return { peer, target };
}
