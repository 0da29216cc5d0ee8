import type { AppProcess } from '@stagesim/ability-runtime';
import { PlatformObject } from '@stagesim/kernel';
import { BusinessError, string } from '@stagesim/sdk';
import { isInside, selectorOf } from './on.ts';
import { act, observeLater, type Reply } from './operations.ts';
import { readWidgets, type Widget } from './widgets.ts';

/** A component that was found. Each call looks for it on the screen again. */
export class Component extends PlatformObject {
  static override readonly api = '@ohos.UiTest.Component';
  readonly #process: AppProcess;
  readonly #place: string;

  constructor(process: AppProcess, { place }: Widget) {
    super();
    this.#process = process;
    this.#place = place;
  }

  click(): Reply {
    return act(this.#process, () => this.#find().click());
  }

  longClick(): Reply {
    return act(this.#process, () => this.#find().longPress?.());
  }

  scrollToTop(): Reply {
    return act(this.#process, () => this.#find().scroll?.('start'));
  }

  scrollToBottom(): Reply {
    return act(this.#process, () => this.#find().scroll?.('end'));
  }

  inputText(value: unknown): Reply {
    const text = string(value);
    return act(this.#process, () => this.#find().enter(text));
  }

  clearText(): Reply {
    return this.inputText('');
  }

  /** With no layout, all that a list holds is in view. */
  scrollSearch(on: unknown): Reply {
    const select = selectorOf(on);
    return observeLater(this.#process, () => {
      const outer = this.#find();
      const found = select(readWidgets(this.#process.system)).find((widget) => isInside(widget, outer));
      return found ? new Component(this.#process, found) : null;
    });
  }

  getText(): Reply {
    return this.#read('text');
  }

  getId(): Reply {
    return this.#read('id');
  }

  getKey(): Reply {
    return this.#read('id');
  }

  getType(): Reply {
    return this.#read('type');
  }

  getHint(): Reply {
    return this.#read('hint');
  }

  getDescription(): Reply {
    return this.#read('description');
  }

  isEnabled(): Reply {
    return this.#read('enabled');
  }

  isClickable(): Reply {
    return this.#read('clickable');
  }

  isCheckable(): Reply {
    return this.#read('checkable');
  }

  isChecked(): Reply {
    return this.#read('checked');
  }

  isSelected(): Reply {
    return this.#read('selected');
  }

  isScrollable(): Reply {
    return this.#read('scrollable');
  }

  #read(name: string): Reply {
    return observeLater(this.#process, () => this.#find().attributes[name] ?? false, 0);
  }

  #find(): Widget {
    const found = readWidgets(this.#process.system).find(({ place }) => place === this.#place);
    if (!found) throw new BusinessError(17000004, 'The window or component is invisible or destroyed.');
    return found;
  }
}
