import type { Realm } from '@stagesim/kernel';
import { isFunction, postRacing } from '@stagesim/kernel';
import { BusinessError } from './business-error.ts';

export interface AnswerOptions {
  /** Many APIs hand a successful callback an error whose `code` is 0. The default is `null`. */
  readonly zeroError?: boolean;
  /** Answer inside the current task, for a caller that has already chosen the moment. */
  readonly inThisTask?: boolean;
}

/** The open end of an asynchronous platform call. Only the first answer counts. */
export interface Answer {
  /** What the call returns: a promise of the realm, or `undefined` in callback form. */
  readonly result: Promise<unknown> | undefined;
  resolve(value?: unknown): void;
  reject(error: unknown): void;
}

/** Takes the callback form if `callback` is a function. When the answer arrives is a choice point. */
export function deferAnswer(
  realm: Realm,
  api: string,
  callback: unknown,
  options: AnswerOptions = {},
): Answer {
  const promised = isFunction(callback) ? undefined : realm.defer();
  let answered = false;
  const deliver = (send: () => void): void => {
    if (answered) return;
    answered = true;
    if (options.inThisTask) send();
    else postRacing(realm.loop, 'async-answer', `the answer to ${api}`, send);
  };
  return {
    result: promised?.promise,
    resolve: (value) =>
      deliver(() => {
        if (promised) promised.resolve(value);
        else realm.call(callback, undefined, options.zeroError ? new BusinessError(0, '') : null, value);
      }),
    reject: (error) => {
      // Adopted now, so that its stack shows the call where that is still running.
      const adopted = realm.adopt(error);
      deliver(() => (promised ? promised.reject(adopted) : realm.call(callback, undefined, adopted)));
    },
  };
}

/** Does `work` now and answers with its outcome in a later task. */
export function answerLater(
  realm: Realm,
  api: string,
  callback: unknown,
  work: () => unknown,
  options?: AnswerOptions,
): Promise<unknown> | undefined {
  const answer = deferAnswer(realm, api, callback, options);
  try {
    answer.resolve(work());
  } catch (error) {
    answer.reject(error);
  }
  return answer.result;
}
