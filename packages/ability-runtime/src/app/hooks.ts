import type { ProjectModule } from '@stagesim/project';
import type { PlatformTable } from '@stagesim/sdk';
import type { WindowContent } from '../interfaces/window-content.ts';
import type { Want } from '../want/want.ts';

/** A module's AbilityStage on its way to `onCreate`. The launch waits until `resume` is called. */
export interface StageCreation<Process> {
  readonly process: Process;
  readonly module: ProjectModule;
  readonly context: object;
  /** The Want that caused the creation, if one did. */
  readonly want: Want | undefined;
  /** Evaluates the stage's file and constructs its class. Later calls do nothing. */
  loadStage(): void;
  /** Calls `onCreate` and loads the waiting abilities, all before it returns. Later calls do nothing. */
  resume(): void;
}

/** What the packages above plug into the runtime, which knows none of them. */
export interface RuntimeHooks<Process, Window> {
  readonly tables: readonly PlatformTable<Process>[];
  readonly prepareStage?: (creation: StageCreation<Process>) => void;
  readonly createWindowContent?: (window: Window) => WindowContent;
  /** The `Window` object of a WindowStage. Called once for each window. */
  readonly createMainWindow?: (window: Window) => unknown;
  /** Without a module, the manager of the ApplicationContext. */
  readonly createResourceManager?: (process: Process, module: ProjectModule | undefined) => unknown;
  /** Reading a data directory of a context creates it in the app's sandbox. */
  readonly ensureDirectory?: (process: Process, path: string) => void;
  /** The app's last process is ending in good order. A kill or a crash leaves the temporary files. */
  readonly emptyTempDirectories?: (process: Process) => void;
  /** The `Window` object of a new sub-window. Throws the `BusinessError` that the app gets. */
  readonly createSubWindow?: (parent: Window, name: string) => unknown;
  readonly listSubWindows?: (parent: Window) => unknown[];
}
