import { parameterError } from '@stagesim/sdk';
import type { AnyComponent, Component } from '../bundles/installed-app.ts';
import { refusingAs, StartRefusal, type StartRequest } from '../interfaces/requests.ts';
import { asAppCaller } from '../interfaces/senders.ts';
import type { Want } from '../want/want.ts';
import type { AbilityManagerService } from './ability-manager-service.ts';
import { unknownTarget } from './resolution.ts';
import { checkExported, checkForeground, checkTargetPermissions } from './start-rules.ts';

/** The target of a request, with the device that has it. */
export interface Resolved<Target> {
  readonly host: AbilityManagerService;
  readonly target: Target;
}

/**
 * Whether a Want is for another device. It must name the device, bundle and ability, so an implicit start is
 * always local.
 */
export function isRemote(
  { peers }: AbilityManagerService,
  { deviceId, bundleName, abilityName }: Want,
): boolean {
  return deviceId !== '' && deviceId !== peers.networkId && bundleName !== '' && abilityName !== '';
}

/** The device that a Want names. Throws a `StartRefusal` if it cannot be reached. */
export function findPeer({ peers }: AbilityManagerService, { deviceId }: Want): AbilityManagerService {
  const peer = peers.reachable.find((other) => other.peers.networkId === deviceId);
  if (peer) return peer;
  const known = peers.reachable.map((other) => other.peers.networkId).join(', ') || 'none';
  const cause = `No reachable device has the id "${deviceId}".`;
  const remedy = `Pair one with device.addPeer(name). Reachable now: ${known}.`;
  throw new StartRefusal(parameterError(), cause, remedy);
}

/** The checks that the target device makes. */
export function checkRemoteAccess(request: StartRequest, target: AnyComponent): void {
  const caller = asAppCaller(request.caller);
  if (!caller) return;
  refusingAs('internal', () => checkForeground(caller));
  refusingAs('internal', () => checkExported(caller, target));
  refusingAs('permissionDenied', () => checkTargetPermissions(caller, target));
}

export function checkRemoteStart(system: AbilityManagerService, request: StartRequest): Resolved<Component> {
  const peer = findPeer(system, request.want);
  const target = peer.bundles.findAbility(request.want);
  if (!target) throw unknownTarget(peer.bundles, request.want);
  checkRemoteAccess(request, target);
  return { host: peer, target };
}
