import type { ComponentManifest } from '@stagesim/project';
import { parameterError } from '@stagesim/sdk';
import type { Component } from '../bundles/installed-app.ts';
import { asAppCaller } from '../interfaces/senders.ts';
import { refusingAs, StartRefusal, type StartRequest } from '../interfaces/start-request.ts';
import type { Want } from '../want/want.ts';
import type { AbilityManagerService } from './ability-manager-service.ts';
import { unknownTarget } from './resolution.ts';
import { checkExported, checkForeground, checkTargetPermissions } from './start-rules.ts';

/** Anything less than a full address is routed locally, so there is no remote implicit start. */
export function isRemote(
  { peers }: AbilityManagerService,
  { deviceId, bundleName, abilityName }: Want,
): boolean {
  return deviceId !== '' && deviceId !== peers.networkId && bundleName !== '' && abilityName !== '';
}

export function findPeer({ peers }: AbilityManagerService, { deviceId }: Want): AbilityManagerService {
  const peer = peers.reachable.find((other) => other.peers.networkId === deviceId);
  if (peer) return peer;
  const known = peers.reachable.map((other) => other.peers.networkId).join(', ') || 'none';
  throw new StartRefusal(
    parameterError(),
    `No reachable device has the id "${deviceId}".`,
    `Pair one with device.addPeer(name). Reachable now: ${known}.`,
  );
}

/** The checks that the target device makes. */
export function checkRemoteAccess(request: StartRequest, target: Component<ComponentManifest>): void {
  const caller = asAppCaller(request.caller);
  if (!caller) return;
  refusingAs('internal', () => checkForeground(caller));
  refusingAs('internal', () => checkExported(caller, target));
  refusingAs('permissionDenied', () => checkTargetPermissions(caller, target));
}

export function checkRemoteStart(
  system: AbilityManagerService,
  request: StartRequest,
): { peer: AbilityManagerService; target: Component } {
  const peer = findPeer(system, request.want);
  const target = peer.bundles.findAbility(request.want);
  if (!target) throw unknownTarget(peer.bundles, request.want);
  checkRemoteAccess(request, target);
  return { peer, target };
}
