import {
  type Answer,
  BusinessError,
  deferAnswer,
  isFunction,
  isRecord,
  parameterError,
} from '@stagesim/kernel';
import type { AbilityThread } from '../app/ability-thread.ts';
import type { AppProcess } from '../app/app-process.ts';
import { CALLER_TOKEN } from '../system/caller-info.ts';
import type { AbilityResult, ResultRequest } from '../system/callers.ts';
import { StartRefusal } from '../system/start-request.ts';
import { readWant, withParameters } from '../want/want.ts';

/** The callback counts only right after the Want, or after real StartOptions. */
function callbackAmong([second, third]: readonly unknown[]): unknown {
  return isRecord(second) ? third : second;
}

/** Does `work` on the system's thread and answers the app with its outcome. */
export function askSystem(
  { realm, system }: AppProcess,
  api: string,
  callback: unknown,
  work: (answer: Answer) => void,
): Promise<unknown> | undefined {
  const answer = deferAnswer(realm, api, callback, { zeroError: true });
  system.loop.post(() => {
    try {
      work(answer);
      answer.resolve();
    } catch (error) {
      if (!(error instanceof BusinessError)) throw error;
      answer.reject(error);
    }
  });
  return answer.result;
}

/** Copies the Want now and sends it. Either `refuse` or `onAccepted` is called. */
function sendStart(
  { process, record }: AbilityThread,
  source: unknown,
  refuse: (error: BusinessError) => void,
  { onAccepted, result }: { onAccepted?: () => void; result?: ResultRequest },
): void {
  const { realm, system } = process;
  try {
    const request = { want: readWant(source), caller: record, result, at: realm.callerLocation() };
    system.loop.post(() => {
      try {
        system.starter.start(request, onAccepted);
      } catch (refusal) {
        if (!(refusal instanceof StartRefusal)) throw refusal;
        refuse(refusal.error);
      }
    });
  } catch (error) {
    if (!(error instanceof BusinessError)) throw error;
    realm.diagnose({
      severity: 'warning',
      code: 'WANT_TOO_LARGE',
      message: `The Want's parameters are too large, too deep or cyclic. The start fails with ${error.code}.`,
      remedy: 'Send at most 100 KB of plain data; pass the rest through a file.',
    });
    refuse(error);
  }
}

/** Resolves once the system accepts the request, without waiting for the target. */
export function startAbility(
  ability: AbilityThread,
  want: unknown,
  rest: unknown[],
): Promise<unknown> | undefined {
  const answer = deferAnswer(ability.process.realm, 'startAbility', callbackAmong(rest), { zeroError: true });
  sendStart(ability, want, answer.reject, { onAccepted: () => answer.resolve() });
  return answer.result;
}

/** Rejects only if the start fails. Every ending of the target resolves. */
export function startAbilityForResult(
  ability: AbilityThread,
  want: unknown,
  rest: unknown[],
): Promise<unknown> | undefined {
  if (!isRecord(want)) throw parameterError('Parse param want failed, want must be Want.');
  const { realm, system } = ability.process;
  const callback = rest.find(isFunction);
  const answer = deferAnswer(realm, 'startAbilityForResult', callback, { zeroError: true, inThisTask: true });
  const result = { requestCode: system.starter.newRequestCode(), deliver: answer.resolve };
  sendStart(ability, want, (error) => realm.loop.post(() => answer.reject(error)), { result });
  return answer.result;
}

export function readAbilityResult(source: unknown): AbilityResult {
  if (!isRecord(source) || typeof source.resultCode !== 'number') {
    throw parameterError('Parse param want failed, want must be Want.');
  }
  const want = withParameters(readWant(source.want), { [CALLER_TOKEN]: undefined });
  return { resultCode: source.resultCode | 0, want };
}
