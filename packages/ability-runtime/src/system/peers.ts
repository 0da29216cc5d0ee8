import { EventEmitter } from 'node:events';
import type { IAbilityManager, IPeers } from '../interfaces/ability-manager.ts';

interface PeerSignals<System> {
  /** A paired device has become reachable or unreachable. */
  change: [peer: System, isReachable: boolean];
}

/** One device's links to the devices that it is paired with. They all run on one clock. */
export class Peers<System extends IAbilityManager & { readonly peers: Peers<System> }> implements IPeers {
  readonly name: string;
  /** What a Want's `deviceId` takes. */
  readonly networkId: string;
  readonly signals = new EventEmitter<PeerSignals<System>>().setMaxListeners(0);
  readonly #system: System;
  #group: Set<System>;
  #isOnline = true;

  constructor(system: System, name: string) {
    this.#system = system;
    this.#group = new Set([system]);
    this.name = name;
    this.networkId = `${name}-network-id`;
  }

  /** The other devices of its group, reachable or not. */
  get paired(): System[] {
    return [...this.#group].filter((system) => system !== this.#system);
  }

  get reachable(): System[] {
    return this.paired.filter((peer) => this.#isOnline && peer.peers.#isOnline);
  }

  canReach(other: IAbilityManager): boolean {
    return other === this.#system || this.reachable.some((peer) => peer === other);
  }

  /** Joins the group of `other`: every device in it trusts every other. */
  join(other: System): void {
    this.#group = other.peers.#group.add(this.#system);
    this.#announce(this.reachable, true);
  }

  setOnline(isOnline: boolean): void {
    if (this.#isOnline === isOnline) return;
    const lost = this.reachable;
    this.#isOnline = isOnline;
    this.#announce(isOnline ? this.reachable : lost, isOnline);
  }

  #announce(peers: readonly System[], isReachable: boolean): void {
    for (const peer of peers) {
      peer.peers.signals.emit('change', this.#system, isReachable);
      this.signals.emit('change', peer, isReachable);
    }
  }
}
