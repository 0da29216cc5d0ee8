import type { SystemDialogEvent } from '@stagesim/events';
import type { AppProcess } from '../app/app-process.ts';
import type { AbilitySystem } from './ability-system.ts';
import type { Launch } from './start-request.ts';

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
  readonly owner: AppProcess | undefined;
  readonly open: () => SystemDialog | undefined;
}

/** The system shows one dialog at a time, and it stays until the user answers. */
export class SystemDialogs {
  readonly #system: AbilitySystem;
  #queue: Queued[] = [];
  #shown: { dialog: SystemDialog; owner: AppProcess | undefined } | undefined;

  constructor(system: AbilitySystem) {
    this.#system = system;
    system.signals.on('processExited', (process) => this.#dropOwnedBy(process));
  }

  get current(): SystemDialog | undefined {
    return this.#shown?.dialog;
  }

  /** `open` runs when the dialog's turn comes, and may find that there is nothing to ask. */
  enqueue(owner: AppProcess | undefined, open: Queued['open']): void {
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

  #dropOwnedBy(process: AppProcess): void {
    this.#queue = this.#queue.filter(({ owner }) => owner !== process);
    if (this.#shown?.owner === process) this.#shown = undefined;
    this.#showNext();
  }
}
