import { lazyFor, type Task } from '@stagesim/kernel';
import { StartRefusal } from '../interfaces/requests.ts';
import type { AppProcess } from '../joined/types.ts';
import type { Binder } from '../rpc/binder.ts';
import { remoteObjectIn } from '../rpc/remote-objects.ts';
import { addressWant } from '../system/caller-info.ts';
import type { Connection } from '../system/extension-record.ts';
import type { ExtensionRequest } from '../system/extensions.ts';
import { abilityError } from '../values/errors.ts';

/** One process's connections to services, by the ids that it was given. */
class ClientConnections {
  readonly #process: AppProcess;
  readonly #disconnects = new Map<unknown, Task>();
  #nextId = 0;

  constructor(process: AppProcess) {
    this.#process = process;
  }

  /** Gives the id at once. A failure reaches `options.onFailed` as a bare number. */
  connect(request: ExtensionRequest, options: unknown): number {
    const id = this.#nextId++;
    this.#process.system.loop.post(() => {
      try {
        this.#open(id, request, options);
      } catch (refusal) {
        if (!(refusal instanceof StartRefusal)) throw refusal;
        // The id of a failed connection stays known, and disconnecting it succeeds.
        this.#disconnects.set(id, () => this.#disconnects.delete(id));
        this.#callClient(options, 'onFailed', () => [refusal.error.code]);
      }
    });
    return id;
  }

  /** Call it on the system's thread. */
  disconnect(id: unknown): void {
    const disconnect = this.#disconnects.get(id);
    if (!disconnect) throw abilityError('internal');
    disconnect();
  }

  #open(id: number, request: ExtensionRequest, options: unknown): void {
    const client = this.#process;
    const { peers, extensions } = client.system;
    const { host, target } = extensions.resolve(request, 'connect');
    const want = addressWant(request, target);
    const { deviceId, bundleName, moduleName, abilityName } = want;
    const elementName = { deviceId, bundleName, moduleName, abilityName, uri: '', shortName: '' };
    const service = host.extensions.ensureRunning(target, want);

    const disconnect = (): void => {
      this.#disconnects.delete(id);
      service.disconnect(connection);
    };
    const onPeerChange = (): void => {
      if (!peers.canReach(host)) disconnect();
    };
    const connection: Connection = {
      want,
      onConnect: (binder) =>
        this.#callClient(options, 'onConnect', () => [elementName, remoteObjectIn(client, binder as Binder)]),
      onDisconnect: () => {
        this.#disconnects.delete(id);
        peers.signals.off('change', onPeerChange);
        this.#callClient(options, 'onDisconnect', () => [elementName]);
      },
    };
    this.#disconnects.set(id, disconnect);
    peers.signals.on('change', onPeerChange);
    request.caller.onGone(disconnect);
    service.connect(connection);
  }

  #callClient(options: unknown, callback: string, args: () => unknown[]): void {
    const { realm } = this.#process;
    realm.loop.post(() => realm.callMethod(options, callback, ...args()));
  }
}

export const connectionsOf = lazyFor((process: AppProcess) => new ClientConnections(process));
