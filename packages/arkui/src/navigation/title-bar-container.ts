import { isText } from '../configuration/resources.ts';
import { Element } from '../tree/element.ts';
import { PlatformNode, UiNode } from '../tree/node.ts';
import { optionsOf } from '../values/options.ts';

/** What Navigation and NavDestination share: a title, menus and a tool bar around the content. */
export class TitleBarContainer extends Element {
  readonly #buttons = this.add(new UiNode(this));

  override get label(): unknown {
    if (this.attribute('hideTitleBar') === true) return undefined;
    const title = this.attribute('title');
    return isText(title) ? title : optionsOf(title).main;
  }

  protected override update(): void {
    const hasTitleBar = this.attribute('hideTitleBar') !== true;
    const hasToolBar = this.attribute('hideToolBar') !== true;
    const toolBar = this.attribute('toolbarConfiguration') ?? this.attribute('toolBar');
    this.#buttons.clear();
    if (hasTitleBar) this.slot('Title', this.attribute('title'));
    if (hasTitleBar) this.#addBar('Menus', this.attribute('menus'));
    if (hasToolBar) this.#addBar('ToolBar', optionsOf(toolBar).items ?? toolBar);
  }

  #addBar(type: string, given: unknown): void {
    if (!Array.isArray(given)) {
      this.slot(type, given);
      return;
    }
    const bar = this.#buttons.add(new UiNode(this.#buttons, type));
    for (const { value, action } of Array.from(given, optionsOf)) {
      const run = (): void => void this.window.call(action);
      bar.add(new PlatformNode(bar, { type: 'MenuItem', label: value, action: run }));
    }
  }
}
