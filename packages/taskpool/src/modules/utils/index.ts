import type { ThreadHost } from '@stagesim/sdk';
import type { ProcessServices } from '../../protocol/jobs.ts';
import { isSendable } from '../../values/sendable.ts';
import { createAson } from './ason.ts';
import { createLocks } from './locks.ts';

/** `@arkts.utils`, which apps know as `ArkTSUtils`. */
export function createUtils(host: ThreadHost, services: ProcessServices): object {
  return {
    locks: createLocks(host, services),
    ASON: createAson(host.realm),
    isSendable: (value: unknown) => isSendable(host.realm, value),
  };
}
