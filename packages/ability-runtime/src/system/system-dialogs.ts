import type { SystemDialogEvent } from '@stagesim/events';
import type { IAbilityManager } from '../interfaces/ability-manager.ts';
import type { IAppScheduler } from '../interfaces/schedulers.ts';
import type { Launch } from './starter.ts';

/** A question that the system asks the user. */
export interface SystemDialog {
  readonly kind: SystemDialogEvent['kind'];
  /** Permission names, or the chooser's abilities as `bundle/ability`. */
  readonly options: readonly string[];
  /** For a chooser, what comes of the pick. */
  readonly launch?: Launch;
  /** Takes the options that the user accepted; none if the dialog was refused or dismissed. */
  answer(accepted: readonly string[]): void;
}

interface Queued {
  readonly owner: IAppScheduler | undefined;
  readonly open: () => SystemDialog | undefined;
}

/** The system shows one dialog at a time, and it stays until the user answers. */
export class SystemDialogs {
  readonly #system: IAbilityManager;
  #queue: Queued[] = [];
  #shown: { dialog: SystemDialog; owner: IAppScheduler | undefined } | undefined;

  constructor(system: IAbilityManager) {
    this.#system = system;
  }

  get current(): SystemDialog | undefined {
    return this.#shown?.dialog;
  }

  /** `open` runs when the dialog's turn comes, and may find that there is nothing to ask. */
  enqueue(owner: IAppScheduler | undefined, open: Queued['open']): void {
    this.#queue.push({ owner, open });
    this.#showNext();
  }

  answer(accepted: readonly string[]): void {
    const dialog = this.current;
    this.#shown = undefined;
    dialog?.answer(accepted);
    this.#showNext();
  }

  #showNext(): void {
    while (!this.#shown && this.#queue.length > 0) {
      const { owner, open } = this.#queue.shift() as Queued;
      const dialog = open();
      if (!dialog) continue;
      this.#shown = { dialog, owner };
      this.#system.trace.emit({ type: 'systemDialog', kind: dialog.kind, options: dialog.options });
    }
  }

  /** The dialogs of a process that has ended close with no answer. */
  dropOwnedBy(process: IAppScheduler): void {
    this.#queue = this.#queue.filter(({ owner }) => owner !== process);
    if (this.#shown?.owner === process) this.#shown = undefined;
    this.#showNext();
  }
}
