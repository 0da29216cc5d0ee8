import type { Task } from '@stagesim/kernel';
import type { AppProcess } from '../app/app-process.ts';
import { Callbacks } from '../app/callbacks.ts';
import { configurationForApp } from '../configuration.ts';
import { ServiceExtensionContext } from '../context/service-extension-context.ts';
import { ServiceExtensionAbility } from '../modules/base-classes.ts';
import type { Binder } from '../rpc/binder.ts';
import { binderOf } from '../rpc/remote-objects.ts';
import { receiveWant } from '../want/transit.ts';
import type { Want } from '../want/want.ts';
import type { ExtensionRecord } from './extension-record.ts';

/** The app side of a service. Requests that arrive while it loads wait for its `onCreate`. */
export class ExtensionThread {
  readonly process: AppProcess;
  readonly record: ExtensionRecord;
  readonly callbacks: Callbacks;
  #waiting: Task[] | undefined = [];

  constructor(record: ExtensionRecord) {
    this.process = record.process;
    this.record = record;
    const subject = { kind: 'extension', target: record.name, instance: record.id } as const;
    this.callbacks = new Callbacks(record.process, subject, ServiceExtensionAbility);
  }

  get config(): unknown {
    return configurationForApp(this.process.configuration.current, this.process.apiLevel);
  }

  create(want: Want, done: Task): void {
    const { process, record, callbacks } = this;
    const { module, manifest } = record.component;
    const onCreate = (): void => {
      process.extensions.add(this);
      callbacks.call('onCreate', receiveWant(process, want));
      done();
      const waiting = this.#waiting ?? [];
      this.#waiting = undefined;
      for (const task of waiting) this.#post(task);
    };
    process.realm.loop.post(() =>
      process.withStage(module, want, (stage) => {
        callbacks.construct(manifest.srcEntry, new ServiceExtensionContext(this, stage));
        process.realm.loop.post(onCreate);
      }),
    );
  }

  request(want: Want, startId: number): void {
    this.#post(() => this.callbacks.call('onRequest', receiveWant(this.process, want), startId));
  }

  /** If the service gives no remote object, `onBinder` is never called, and clients wait for ever. */
  connect(want: Want, onBinder: (binder: Binder) => void): void {
    this.#callAndWait('onConnect', want, (returned) => {
      const binder = binderOf(returned);
      if (binder) onBinder(binder);
      else this.#reportNoRemoteObject();
    });
  }

  disconnect(want: Want, done: Task): void {
    this.#callAndWait('onDisconnect', want, done);
  }

  destroy(done: Task): void {
    this.#post(() => {
      this.callbacks.call('onDestroy');
      this.process.extensions.delete(this);
      done();
    });
  }

  updateConfiguration(): void {
    this.callbacks.call('onConfigurationUpdated', this.config);
    this.callbacks.call('onConfigurationUpdate', this.config);
  }

  #callAndWait(name: string, want: Want, then: (value: unknown) => void): void {
    const { realm, system } = this.process;
    const answer = (value: unknown): void => system.loop.post(() => then(value));
    this.#post(() => {
      const returned = this.callbacks.call(name, receiveWant(this.process, want));
      if (!realm.follow(returned, answer)) answer(returned);
    });
  }

  #reportNoRemoteObject(): void {
    this.process.realm.diagnose({
      severity: 'warning',
      code: 'NO_REMOTE_OBJECT',
      ...this.record.component.manifest.at,
      message: `onConnect of ${this.record.name} gave no rpc.RemoteObject, so its clients never get onConnect.`,
      remedy: 'Return an instance of a class that extends rpc.RemoteObject.',
    });
  }

  #post(task: Task): void {
    if (this.#waiting) this.#waiting.push(task);
    else this.process.realm.loop.post(task);
  }
}
