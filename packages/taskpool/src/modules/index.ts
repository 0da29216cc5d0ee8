import type { PlatformModule, ThreadHost } from '@stagesim/sdk';
import type { ThreadApi } from '../protocol/jobs.ts';
import { isSendable } from '../values/sendable.ts';
import { collectionsOf } from './collections/index.ts';
import { createTaskpool } from './taskpool/index.ts';
import { createAson } from './utils/ason.ts';
import { createLocks } from './utils/locks.ts';

/** The task pool, Sendable collections and locks. Every thread has its own instance of these modules. */
export function concurrencyModules<Host extends ThreadHost>(
  threadOf: (host: Host) => ThreadApi,
): Record<string, PlatformModule<Host>> {
  return {
    '@arkts.collections': ({ realm }) => ({ default: collectionsOf(realm) }),
    // It declares only types.
    '@arkts.lang': () => ({ default: {} }),
    // Apps know it as `ArkTSUtils`.
    '@arkts.utils': (host) => ({
      default: {
        locks: createLocks(host, threadOf(host).services),
        ASON: createAson(host.realm),
        isSendable: (value: unknown) => isSendable(host.realm, value),
      },
    }),
    '@ohos.taskpool': (host) => ({ default: createTaskpool(host, threadOf(host)) }),
  };
}
