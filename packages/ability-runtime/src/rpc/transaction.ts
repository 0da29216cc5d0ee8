import { isFunction, lazyFor, reportError } from '@stagesim/kernel';
import type { IAppScheduler } from '../interfaces/schedulers.ts';
import type { Binder } from './binder.ts';
import { MessageSequence, parcelOf } from './message-sequence.ts';
import { Parcel } from './parcel.ts';

/** The `errCode` of a request to a remote object. */
export const TransactionError = { NONE: 0, UNKNOWN_TRANSACTION: 4, DEAD_OBJECT: 29189 } as const;

/** The current name, then the one from before API 9. */
const HANDLER_NAMES = ['onRemoteMessageRequest', 'onRemoteRequest'];

/** One request to a remote object. */
export interface Transaction {
  readonly client: IAppScheduler;
  readonly binder: Binder;
  readonly code: number;
  readonly data: Parcel;
  /** Builds the `MessageOption` that the stub gets. */
  readonly option: () => unknown;
}

/** The client whose request a process is handling at this moment, for `IPCSkeleton`. */
export const currentCallOf = lazyFor((process: IAppScheduler) => ({ client: process }));

function reportThrow({ realm }: IAppScheduler, thrown: unknown): void {
  const { name, message, file, line } = reportError(thrown);
  realm.diagnose({
    severity: 'warning',
    code: 'REMOTE_HANDLER_THREW',
    file,
    line,
    message: `A remote request failed with ${name}: ${message}. The client gets only an error code.`,
    remedy: 'Catch the error, and write what went wrong into the reply.',
  });
}

type OnReply = (errCode: number, reply: Parcel) => void;

/** Calls the remote object's handler, in a task of the object's own process. */
function serve({ client, binder, code, data, option }: Transaction, finish: OnReply): void {
  const { process, object } = binder;
  const { realm } = process;
  const reply = new MessageSequence(process);
  const done = (handled: unknown): void =>
    finish(handled ? TransactionError.NONE : TransactionError.UNKNOWN_TRANSACTION, parcelOf(reply));
  const failed = (thrown: unknown): void => {
    reportThrow(process, thrown);
    done(false);
  };
  realm.enter(() => {
    currentCallOf(process).client = client;
    try {
      const handler = HANDLER_NAMES.map((name) => Reflect.get(object, name)).find(isFunction);
      const request = new MessageSequence(process, data);
      const handled = handler?.apply(object, realm.adopt([code, request, reply, option()]));
      if (!realm.follow(handled, done, failed)) done(handled);
    } catch (thrown) {
      failed(thrown);
    } finally {
      currentCallOf(process).client = process;
    }
  });
}

/** Sends a copy of the data to the object's process. `onReply` runs once, also if that process dies first. */
export function transact(transaction: Transaction, onReply: OnReply): void {
  const { client, binder } = transaction;
  const died = (): void => onReply(TransactionError.DEAD_OBJECT, new Parcel());
  if (binder.isDeadFor(client)) {
    died();
    return;
  }
  const data = new Parcel();
  data.receive(transaction.data);
  const stopWatching = binder.watchDeath(client, died);
  binder.process.realm.loop.post(() =>
    serve({ ...transaction, data }, (errCode, reply) => {
      stopWatching();
      if (!binder.isDeadFor(client)) onReply(errCode, reply);
    }),
  );
}
