import type { AbilityThread, AbilityWindow, ContentRequest, WindowContent } from '@stagesim/ability-runtime';
import type { Diagnostic, UiEvent } from '@stagesim/events';
import { isFunction, type Task } from '@stagesim/kernel';
import type { ProjectModule } from '@stagesim/project';
import { parameterError } from '@stagesim/sdk';
import { Overlays } from '../overlays/overlay.ts';
import { findPage } from '../router/lookup.ts';
import { Router } from '../router/router.ts';
import { runtimeOf, type UiRuntime } from '../runtime.ts';
import { UiNode } from '../tree/node.ts';
import { explainBlankPage } from './blank-page.ts';
import type { AppWindow } from './geometry.ts';
import { createUiContext } from './ui-context.ts';

/** Gives the window that a call of `api` acts on. */
export type WindowSource = (api: string, failure?: () => Error) => UiWindow | undefined;

type WindowEvent<Event = UiEvent> = Event extends unknown
  ? Omit<Event, 'time' | 'target' | 'instance'>
  : never;

/** The UI container of one window: its pages, and what lies above them. */
export class UiWindow implements WindowContent {
  readonly ui: UiRuntime;
  readonly router = new Router(this);
  readonly overlays = new Overlays(this);
  /** The parent of the trees that the app holds, through a BuilderNode or FrameNode. */
  readonly freeTrees = new UiNode(this);
  /** The LocalStorage that the ability passed to `loadContent`. */
  sharedStorage: unknown;
  /** A new toast takes the place of the last. */
  toast: { readonly message: string; readonly until: number } | undefined;
  isDestroyed = false;
  readonly #window: AbilityWindow;
  readonly #replacedContexts = new Set<unknown>();
  #uiContext: unknown;
  #hasLoaded = false;
  #wasShown = false;

  constructor(window: AbilityWindow) {
    this.#window = window;
    this.ui = runtimeOf(window.process);
    this.ui.windows.add(this);
  }

  /** False for the content of a sub-window, which has the same owner. */
  get isMain(): boolean {
    return this.#window.content === this;
  }

  get isVisible(): boolean {
    return this.isMain ? this.#window.isVisible : this.#wasShown;
  }

  get module(): ProjectModule {
    return this.#window.ability.module;
  }

  get context(): AbilityThread['context'] {
    return this.#window.ability.context;
  }

  /** The app's `Window` object. That of a sub-window is known by its UIContext. */
  get appWindow(): AppWindow | undefined {
    if (this.isMain) return this.#window.mainWindow as AppWindow;
    const subWindows = this.ui.process.system.hooks.listSubWindows?.(this.#window) ?? [];
    return (subWindows as AppWindow[]).find((subWindow) => this.#isContentOf(subWindow));
  }

  /**
   * What the window showed goes, with its UIContext, even if the new page does not exist.
   * Follows WindowSessionImpl::InitUIContent in window_window_manager, window_session_impl.cpp.
   */
  load({ page: url, byName, storage, at }: ContentRequest): void {
    const onMissing = this.isMain
      ? (warning: Diagnostic) => this.#window.watch.reportMissingPage(warning)
      : undefined;
    const address = { url, byName, at, onMissing };
    const isListed = byName || findPage(this, address) !== undefined;
    const replacedContext = this.#hasLoaded ? this.#uiContext : undefined;
    if (replacedContext) this.#uiContext = undefined;
    this.#hasLoaded = true;
    this.sharedStorage = storage;
    this.router.loadLater(() => {
      this.#clear();
      if (replacedContext) this.#replacedContexts.add(replacedContext);
      if (isListed) this.router.open(address);
    });
    if (!isListed) throw parameterError('Window load content failed.');
  }

  explainBlankPage(): Diagnostic | undefined {
    return explainBlankPage(this);
  }

  savePages(): unknown {
    return this.router.save();
  }

  restorePages(pages: unknown, storage: unknown): void {
    this.#hasLoaded = true;
    this.sharedStorage = storage;
    this.router.loadLater(() => this.router.restore(Array.isArray(pages) ? pages : []));
  }

  show(): void {
    this.#wasShown = true;
    this.ui.windows.delete(this);
    this.ui.windows.add(this);
    this.router.top?.setShown(true);
  }

  hide(): void {
    this.#wasShown = false;
    this.router.top?.setShown(false);
  }

  back(): boolean {
    return this.overlays.pressBack() || this.router.pressBack();
  }

  /** Resources are looked up as the screen is read, so only what depends on the size renders again. */
  configurationChanged(): void {
    this.ui.state.writeProperty(this, 'size');
  }

  destroy(): void {
    this.#clear();
    this.freeTrees.dispose();
    this.isDestroyed = true;
    this.ui.windows.delete(this);
  }

  getUIContext(): unknown {
    this.#uiContext ??= createUiContext(this);
    return this.#uiContext;
  }

  /** Whether a UIContext that this window gave out still has its container. */
  hasContainerFor(context: unknown): boolean {
    return !this.isDestroyed && !this.#replacedContexts.has(context);
  }

  /** Ends the ability. */
  finish(): void {
    const { process, ability } = this.#window;
    if (!this.isMain) return;
    process.system.loop.post(() => ability.record.terminate());
  }

  emit(event: WindowEvent): void {
    const { name, id } = this.#window.ability.record;
    this.ui.realm.emit({ ...event, target: name, instance: id });
  }

  /** One call from ArkUI into the app, on behalf of this window. */
  enter<Result>(work: () => Result): Result | undefined {
    const { ui } = this;
    return ui.inScopeOf(this, () => ui.realm.enter(() => ui.builder.within(undefined, work)));
  }

  call(callback: unknown, self: unknown, ...args: unknown[]): unknown {
    return isFunction(callback) ? this.enter(() => this.ui.builder.apply(callback, self, args)) : undefined;
  }

  /** Runs `work`, which makes nodes, and then builds the structs among them. */
  render(work: Task): void {
    for (const view of this.ui.builder.collectViews(() => this.enter(work))) view.build();
  }

  #isContentOf(subWindow: AppWindow): boolean {
    try {
      return subWindow.getUIContext() === this.getUIContext();
    } catch {
      // It has no content yet.
      return false;
    }
  }

  #clear(): void {
    this.overlays.dispose();
    this.router.dispose();
  }
}
