import type { Want } from '../want/want.ts';
import type { AbilityRecord } from './ability-record.ts';

export interface AbilityResult {
  readonly resultCode: number;
  readonly want: Want;
}

export const NO_RESULT_CODE = -1;

export interface ResultRequest {
  readonly requestCode: string;
  readonly deliver: (result: AbilityResult) => void;
}

/** The abilities that started one instance, oldest first, and the results they wait for. */
export class Callers {
  readonly #callee: AbilityRecord;
  readonly #requests = new Map<AbilityRecord, ResultRequest | undefined>();

  constructor(callee: AbilityRecord) {
    this.#callee = callee;
  }

  /** A caller's newer start replaces its older one, whose promise then stays pending. */
  add(caller: AbilityRecord, request: ResultRequest | undefined): void {
    this.#requests.delete(caller);
    this.#requests.set(caller, request);
  }

  /** Only the latest caller gets the real code. */
  answerAll(result: AbilityResult): void {
    const callers = [...this.#requests.keys()];
    for (const caller of callers) {
      this.#answer(caller, caller === callers.at(-1) ? result : { ...result, resultCode: NO_RESULT_CODE });
    }
  }

  /** Answers the one caller that sent `requestCode`, and returns it. */
  answerRequest(requestCode: string, result: AbilityResult): AbilityRecord | undefined {
    const [caller] = [...this.#requests].find(([, request]) => request?.requestCode === requestCode) ?? [];
    if (!caller?.isLive) return undefined;
    this.#answer(caller, result);
    return caller;
  }

  #answer(caller: AbilityRecord, result: AbilityResult): void {
    const request = this.#requests.get(caller);
    this.#requests.delete(caller);
    const realm = caller.process?.realm;
    if (!request || !realm || caller.state === 'destroyed') return;
    realm.loop.post(() => {
      realm.emit({ type: 'result', from: this.#callee.name, to: caller.name, resultCode: result.resultCode });
      request.deliver(result);
    });
  }
}
