import type { Diagnostic, SourceLocation } from '@stagesim/events';
import type { ProjectModule } from '@stagesim/project';
import type { PlatformTable } from '@stagesim/sdk';
import type { AbilityWindow } from './app/ability-window.ts';
import type { AppProcess } from './app/app-process.ts';
import type { AbilityStageContext } from './context/ability-stage-context.ts';
import type { Want } from './want/want.ts';

/** A module's AbilityStage on its way to `onCreate`. The launch waits until `resume` is called. */
export interface StageCreation {
  readonly process: AppProcess;
  readonly module: ProjectModule;
  readonly context: AbilityStageContext;
  /** The Want that caused the creation, if one did. */
  readonly want: Want | undefined;
  /** Evaluates the stage's file and constructs its class. Later calls do nothing. */
  loadStage(): void;
  /** Calls `onCreate` and loads the waiting abilities, all before it returns. Later calls do nothing. */
  resume(): void;
}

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

/** What the packages above plug into the runtime, which knows none of them. */
export interface RuntimeHooks {
  readonly tables: readonly PlatformTable<AppProcess>[];
  readonly prepareStage?: (creation: StageCreation) => void;
  readonly createWindowContent?: (window: AbilityWindow) => WindowContent;
  /** The `Window` object of a WindowStage. Called once for each window. */
  readonly createMainWindow?: (window: AbilityWindow) => unknown;
  /** Without a module, the manager of the ApplicationContext. */
  readonly createResourceManager?: (process: AppProcess, module: ProjectModule | undefined) => unknown;
  /** Reading a data directory of a context creates it in the app's sandbox. */
  readonly ensureDirectory?: (process: AppProcess, path: string) => void;
  /** The app's last process is ending in good order. A kill or a crash leaves the temporary files. */
  readonly emptyTempDirectories?: (process: AppProcess) => void;
  /** The `Window` object of a new sub-window. Throws the `BusinessError` that the app gets. */
  readonly createSubWindow?: (parent: AbilityWindow, name: string) => unknown;
  readonly listSubWindows?: (parent: AbilityWindow) => unknown[];
}
