// Follows AbilityRecord::SaveResultToCallers in ability_ability_runtime, ability_record.cpp.
import type { AbilityResult, ResultRequest } from '../interfaces/requests.ts';
import type { AppCaller } from '../interfaces/senders.ts';
import type { AbilityRecord } from './ability-record.ts';

/** The `resultCode` that a caller gets when the target set none. */
export const NO_RESULT_CODE = -1;

/** The components that started one instance, oldest first, and the results they wait for. */
export class Callers {
  readonly #callee: AbilityRecord;
  readonly #requests = new Map<AppCaller, ResultRequest | undefined>();

  constructor(callee: AbilityRecord) {
    this.#callee = callee;
  }

  /** A caller's newer start replaces its older one, whose promise then stays pending. */
  add(caller: AppCaller, request: ResultRequest | undefined): void {
    this.#requests.delete(caller);
    this.#requests.set(caller, request);
  }

  /** The result that `caller` waits for, if any. */
  requestOf(caller: AppCaller): ResultRequest | undefined {
    return this.#requests.get(caller);
  }

  /** Only the latest caller gets the real result code. The others get -1. */
  sendResultToAll(result: AbilityResult): void {
    const callers = [...this.#requests.keys()];
    for (const caller of callers) {
      this.#sendResult(
        caller,
        caller === callers.at(-1) ? result : { ...result, resultCode: NO_RESULT_CODE },
      );
    }
  }

  /** Sends the result to the one caller that sent `requestCode`, and returns that caller. */
  sendResultFor(requestCode: string, result: AbilityResult): AppCaller | undefined {
    const [caller] = [...this.#requests].find(([, request]) => request?.requestCode === requestCode) ?? [];
    if (!caller || caller.isGone) return undefined;
    this.#sendResult(caller, result);
    return caller;
  }

  #sendResult(caller: AppCaller, result: AbilityResult): void {
    const request = this.#requests.get(caller);
    const { system, name } = this.#callee;
    this.#requests.delete(caller);
    if (!request || !caller.process || caller.isGone) return;
    if (system.peers.canReach(caller.process.system)) {
      request.deliver(result, name);
      return;
    }
    caller.process.realm.diagnose({
      severity: 'warning',
      code: 'RESULT_LOST',
      ...caller.component.manifest?.at,
      message: `${name} ended while its device was offline, so ${caller.name} never gets the result.`,
      remedy: 'Watch deviceStateChange, and stop waiting when the peer goes offline.',
    });
  }
}
