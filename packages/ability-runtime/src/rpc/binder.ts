import type { Cancel, Task } from '@stagesim/kernel';
import type { IAppScheduler } from '../interfaces/schedulers.ts';

/**
 * The system's handle on one `rpc.RemoteObject`. Its fields are private, so that a copy of a Want that holds
 * it shows none of them.
 */
export class Binder {
  readonly #process: IAppScheduler;
  readonly #object: object;
  readonly #descriptor: string;

  constructor(process: IAppScheduler, object: object, descriptor: string) {
    this.#process = process;
    this.#object = object;
    this.#descriptor = descriptor;
  }

  get process(): IAppScheduler {
    return this.#process;
  }

  get object(): object {
    return this.#object;
  }

  get descriptor(): string {
    return this.#descriptor;
  }

  isDeadFor(client: IAppScheduler): boolean {
    return !this.#process.alive || !client.system.peers.canReach(this.#process.system);
  }

  /** Runs `task` once the object's process has died or its device is out of the client's reach. */
  watchDeath(client: IAppScheduler, task: Task): Cancel {
    const { signals } = client.system.peers;
    const check = (): void => {
      if (!this.isDeadFor(client)) return;
      cancel();
      task();
    };
    const cancel = (): void => {
      this.#process.signals.off('exit', check);
      signals.off('change', check);
    };
    this.#process.signals.on('exit', check);
    signals.on('change', check);
    return cancel;
  }
}
