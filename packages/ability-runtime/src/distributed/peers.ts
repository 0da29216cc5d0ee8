import { EventEmitter } from 'node:events';
import type { AbilitySystem } from '../system/ability-system.ts';

interface PeerSignals {
  /** A paired device has become reachable or unreachable. */
  change: [peer: AbilitySystem, isReachable: boolean];
}

/** A device's place among those that it is paired with. They all run on one clock. */
export class Peers {
  readonly name: string;
  /** What a Want's `deviceId` takes. */
  readonly networkId: string;
  readonly signals = new EventEmitter<PeerSignals>().setMaxListeners(0);
  readonly #system: AbilitySystem;
  #group: Set<AbilitySystem>;
  #isOnline = true;

  constructor(system: AbilitySystem, name: string) {
    this.#system = system;
    this.#group = new Set([system]);
    this.name = name;
    this.networkId = `${name}-network-id`;
  }

  /** The other devices of its group, reachable or not. */
  get paired(): AbilitySystem[] {
    return [...this.#group].filter((system) => system !== this.#system);
  }

  get reachable(): AbilitySystem[] {
    return this.paired.filter((peer) => this.canReach(peer));
  }

  canReach(other: AbilitySystem): boolean {
    return other === this.#system || (this.#group.has(other) && this.#isOnline && other.peers.#isOnline);
  }

  /** Joins the group of `other`: every device in it trusts every other. */
  join(other: AbilitySystem): void {
    this.#group = other.peers.#group.add(this.#system);
    this.#announce(this.reachable, true);
  }

  setOnline(isOnline: boolean): void {
    if (this.#isOnline === isOnline) return;
    const lost = this.reachable;
    this.#isOnline = isOnline;
    this.#announce(isOnline ? this.reachable : lost, isOnline);
  }

  #announce(peers: readonly AbilitySystem[], isReachable: boolean): void {
    for (const peer of peers) {
      peer.peers.signals.emit('change', this.#system, isReachable);
      this.signals.emit('change', peer, isReachable);
    }
  }
}
