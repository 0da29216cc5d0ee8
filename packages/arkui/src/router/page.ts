import { Navigation, navigationsOf } from '../navigation/navigation.ts';
import { findBelow, UiNode } from '../tree/node.ts';
import type { Entry } from '../tree/structs.ts';
import { ViewNode } from '../tree/view.ts';
import type { UiWindow } from '../window/ui-window.ts';
import type { PageSource } from './lookup.ts';

/** Parameters cross as JSON, so methods and prototypes are lost, as on a device. */
export function paramsToJson(params: unknown): string | undefined {
  return params === null ? undefined : JSON.stringify(params);
}

/** One entry of a window's router stack, and the root of its tree. */
export class Page extends UiNode {
  /** As the pages profile spells it. */
  readonly url: string;
  /** What the app called it: a url, a `@bundle:` url or a route name. */
  readonly address: string;
  params: string | undefined;
  /** Set by `showAlertBeforeBackPage`. */
  backAlert: { message: unknown; onAnswer?: (leaves: boolean) => void } | undefined;
  isShown = false;
  readonly #source: PageSource;
  #entry: Entry | undefined;
  #view: ViewNode | undefined;

  constructor(window: UiWindow, source: PageSource, address: string) {
    super(window);
    this.url = source.url;
    this.address = address;
    this.#source = source;
  }

  /** `undefined` until it is loaded. */
  get file(): string | undefined {
    return this.#entry?.file;
  }

  /** Evaluates its file, if need be. Returns whether that gave a struct to build. */
  load(): boolean {
    this.#entry ??= this.window.enter(this.#source.load);
    return this.#entry !== undefined;
  }

  /** Builds it, unless that has been done. */
  build(): void {
    if (!this.#entry || this.#view) return;
    const { struct, options } = this.#entry;
    const { window, url } = this;
    const args = (): unknown[] => {
      const { storage, useSharedStorage } = options();
      return [undefined, (useSharedStorage === true && window.sharedStorage) || storage];
    };
    const view = this.add(
      new ViewNode(this, struct, { self: undefined, name: url, target: () => struct, args }),
    );
    view.onCallback = (callback) => window.emit({ type: 'pageCallback', url, callback });
    this.#view = view;
    window.render(() => this.ui.builder.addView(view));
  }

  callback(name: string, ...args: unknown[]): unknown {
    return this.#view?.callback(name, ...args);
  }

  setShown(isShown: boolean): void {
    if (isShown === this.isShown) return;
    this.isShown = isShown;
    if (!isShown) this.#tellNavigations();
    this.callback(isShown ? 'onPageShow' : 'onPageHide');
    if (isShown) this.#tellNavigations();
  }

  /** Offers the back key to the Navigations in view, innermost first. */
  backInNavigation(): boolean {
    const offer = (nodes: readonly UiNode[]): boolean =>
      findBelow(nodes, Navigation, (node) => node.shownChildren)
        .toReversed()
        .some((navigation) => offer(navigation.shownChildren) || navigation.back());
    return navigationsOf(this.window).size > 0 && offer(this.children);
  }

  #tellNavigations(): void {
    for (const navigation of [...navigationsOf(this.window)]) {
      if (navigation.closest(Page) === this) navigation.setPageShown(this.isShown);
    }
  }
}
