import type { PlatformModule } from '@stagesim/sdk';
import type { IAppScheduler } from '../interfaces/schedulers.ts';
import type { AppProcess } from '../joined/types.ts';
import { MessageSequence } from '../rpc/message-sequence.ts';
import { MessageOption, RemoteObject, RemoteProxy } from '../rpc/remote-objects.ts';
import { currentCallOf } from '../rpc/transaction.ts';

export const rpc: PlatformModule<AppProcess> = (process) => {
  const client = (): IAppScheduler => currentCallOf(process).client;
  const isLocalCalling = (): boolean => client().system === process.system;

  // The app constructs these without naming its process.
  class OwnRemoteObject extends RemoteObject {
    constructor(descriptor: unknown) {
      super(process, descriptor);
    }
  }
  class OwnMessageSequence extends MessageSequence {
    static create(): MessageSequence {
      return new OwnMessageSequence();
    }

    constructor() {
      super(process);
    }
  }

  return {
    default: {
      MessageSequence: OwnMessageSequence,
      MessageParcel: OwnMessageSequence,
      MessageOption,
      RemoteObject: OwnRemoteObject,
      RemoteProxy,
      IPCSkeleton: {
        getCallingPid: () => client().pid,
        getCallingUid: () => client().app.uid,
        getCallingTokenId: () => client().app.accessTokenId,
        getCallingDeviceID: () => (isLocalCalling() ? '' : client().system.peers.networkId),
        getLocalDeviceID: () => (isLocalCalling() ? '' : process.system.peers.networkId),
        isLocalCalling,
      },
    },
  };
};
