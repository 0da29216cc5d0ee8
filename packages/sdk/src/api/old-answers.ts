import type { Realm } from '@stagesim/kernel';
import { isFunction, postRacing } from '@stagesim/kernel';
import { BusinessError } from './business-error.ts';

import { ORDERING_GROUPS, type Ordering } from './ordering.ts';

/** A Window's asynchronous methods that have no `Window` in their name. */
const WINDOW_METHODS = [
  'set\\w*(Screen|ScreenOn|SystemBar\\w+|Focusable|Touchable|PrivacyMode|Brightness|BackgroundColor|Orientation)',
  'find|getProperties|getAvoidArea|isShowing|show|destroy|minimize|moveTo|resize|resizeAsync|resetSize',
].join('|');

/** Calls that are carried out in the main thread's own queue, where `loadContent` waits too. */
const UI_CALL = new RegExp(`Window|BindSheet| (router|NavPathStack|promptAction)\\.| (${WINDOW_METHODS})$`);

const ORDERINGS: readonly (readonly [about: RegExp, ordering: Ordering])[] = [
  [UI_CALL, 'ui'],
  [/ http\./, 'network'],
  [/ preferences\./i, 'preferences'],
  [/ (relationalStore|rdb|RdbStore|ResultSet|Transaction)\.| deleteRdbStore/, 'sql'],
  [/ (fs|fileio|Stream|RandomAccessFile)\./, 'files'],
];

const orderingOf = (api: string): Ordering => ORDERINGS.find(([about]) => about.test(api))?.[1] ?? 'services';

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
    else
      postRacing(
        realm.loop,
        {
          race: 'async-answer',
          subject: `the answer to ${api}`,
          group: ORDERING_GROUPS[orderingOf(` ${api}`)],
          isResult: true,
        },
        send,
      );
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
