import type { Realm } from '@stagesim/kernel';
import { deferResult } from '../api/async-result.ts';
import type { ApiLevels } from '../metadata/api-levels.ts';
import { endingValue, type LoopGuard } from './loop-guard.ts';
import type { Usage } from './usage.ts';

/** What all the stand-ins of one thread share. */
export interface StandInThread {
  readonly realm: Realm;
  readonly usage: Usage;
  readonly guard: LoopGuard;
  readonly levels: ApiLevels;
  readonly refusesSystemApis: boolean;
}

/** How many calls and reads a chain of stand-ins may have, as in `while (node = node.parent)`. */
export const MAX_DEPTH = 500;

/** Gives `value` as an asynchronous result: by callback if there is one, and else by promise. */
export function resolveLater(
  { realm, guard }: StandInThread,
  api: string,
  callback: unknown,
  value: unknown,
): Promise<unknown> | undefined {
  const pending = deferResult(realm, api, { ordering: 'services' }, callback);
  const kind = guard.nextAsyncResult(api);
  if (kind !== 'none') pending.resolve(kind === 'usual' ? value : endingValue(value));
  return pending.promise;
}

/** A fresh function of the realm, to be the target of a callable proxy. */
export function realmFunction(realm: Realm): (...args: unknown[]) => unknown {
  return realm.adopt(() => undefined);
}
