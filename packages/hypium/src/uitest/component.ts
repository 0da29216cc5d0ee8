import type { AppProcess } from '@stagesim/ability-runtime';
import { PlatformObject } from '@stagesim/kernel';
import { type ApiPromise, BusinessError, defineMethods, string } from '@stagesim/sdk';
import { isInside, selectorOf } from './on.ts';
import { actAndWait, resolveAfter } from './operations.ts';
import { readSnapshots, type Snapshot } from './snapshots.ts';

/** The attribute that each of these methods reads. */
const GETTERS = {
  getText: 'text',
  getId: 'id',
  getKey: 'id',
  getType: 'type',
  getHint: 'hint',
  getDescription: 'description',
  isEnabled: 'enabled',
  isClickable: 'clickable',
  isCheckable: 'checkable',
  isChecked: 'checked',
  isSelected: 'selected',
  isScrollable: 'scrollable',
};

/** A component that was found. Each call looks for it on the screen again. */
export class Component extends PlatformObject {
  static override readonly api = '@ohos.UiTest.Component';
  readonly #process: AppProcess;
  readonly #path: string;

  constructor(process: AppProcess, { path }: Snapshot) {
    super();
    this.#process = process;
    this.#path = path;
  }

  click(): ApiPromise {
    return actAndWait(this.#process, () => this.#find().node.click?.());
  }

  longClick(): ApiPromise {
    return actAndWait(this.#process, () => this.#find().node.longPress?.());
  }

  scrollToTop(): ApiPromise {
    return actAndWait(this.#process, () => this.#find().node.scroll?.('start'));
  }

  scrollToBottom(): ApiPromise {
    return actAndWait(this.#process, () => this.#find().node.scroll?.('end'));
  }

  inputText(value: unknown): ApiPromise {
    const text = string(value);
    return actAndWait(this.#process, () => this.#find().node.enterText?.(text));
  }

  clearText(): ApiPromise {
    return this.inputText('');
  }

  /** Nothing is laid out, so every item of a list is found without scrolling. */
  scrollSearch(on: unknown): ApiPromise {
    const select = selectorOf(on);
    return resolveAfter(this.#process, () => {
      const outer = this.#find();
      const found = select(readSnapshots(this.#process.system)).find((snapshot) => isInside(snapshot, outer));
      return found ? new Component(this.#process, found) : null;
    });
  }

  static {
    for (const [name, attribute] of Object.entries(GETTERS)) {
      defineMethods(Component.prototype, {
        [name]: (self) => resolveAfter(self.#process, () => self.#find().attributes[attribute] ?? false, 0),
      });
    }
  }

  #find(): Snapshot {
    const found = readSnapshots(this.#process.system).find(({ path }) => path === this.#path);
    if (!found) throw new BusinessError(17000004, 'The window or component is invisible or destroyed.');
    return found;
  }
}
