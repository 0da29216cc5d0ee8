import type { Diagnostic, SourceLocation } from '@stagesim/events';

/** The arguments of one `loadContent` call. */
export interface ContentRequest {
  /** A path of the pages profile, or with `byName` the `routeName` of an @Entry. */
  readonly page: string;
  readonly byName: boolean;
  /** The app's LocalStorage, if it passed one. */
  readonly storage: unknown;
  /** The app line that asked. */
  readonly at?: SourceLocation;
}

/** What a window shows. Every method is called in a task of the window's process. */
export interface WindowContent {
  /** Creates the UI container and posts the page's load. Throws the `BusinessError` that the app gets. */
  load(request: ContentRequest): void;
  /** The window is about to be seen, ahead of `onForeground`. */
  show(): void;
  /** Right after `onBackground`. */
  hide(): void;
  /** The back key. Returns whether the content consumed it. */
  back(): boolean;
  configurationChanged(): void;
  /** A warning, if the page in view has nothing on it. */
  explainBlankPage?(): Diagnostic | undefined;
  /** The router stack as plain data, for a continuation or a recovery. */
  savePages(): unknown;
  /** Like `load`, but of a stack that `savePages` gave, perhaps in another process. */
  restorePages(pages: unknown, storage: unknown): void;
  /** The `UIContext` that the app gets. */
  getUIContext(): unknown;
  destroy(): void;
}
