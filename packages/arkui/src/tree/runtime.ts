import { type AppProcess, type Explanation, explainedError, perProcess } from '@stagesim/ability-runtime';
import { isFunction, type Realm } from '@stagesim/kernel';
import { State } from '../state/state.ts';
import { StateStorage } from '../state/state-storage.ts';
import { FrameScheduler } from './frame-scheduler.ts';
import { scopeTimers } from './timers.ts';
import { TreeBuilder } from './tree-builder.ts';
import type { UiWindow } from './window.ts';

/** ArkUI's state in one process. Nothing in it is shared with another process. */
export class UiRuntime {
  readonly process: AppProcess;
  readonly realm: Realm;
  readonly state: State;
  readonly frames: FrameScheduler;
  readonly tree: TreeBuilder;
  readonly appStorage: StateStorage;
  /** The windows that have content, the one shown last at the end. */
  readonly windows = new Set<UiWindow>();
  #scope: UiWindow | undefined;

  constructor(process: AppProcess) {
    this.process = process;
    this.realm = process.realm;
    const levels = { api: process.apiLevel, target: process.app.project.product.targetSdkVersion };
    this.state = new State(this.realm, levels);
    this.frames = new FrameScheduler(this.realm);
    this.tree = new TreeBuilder(this);
    this.appStorage = new StateStorage(this.state);
    scopeTimers(this);
  }

  /** The window that global functions act on: the one whose callback is running, else the one shown last. */
  get currentWindow(): UiWindow | undefined {
    return this.callingWindow ?? this.lastShownWindow;
  }

  /** The window on whose behalf the running app code was called. */
  get callingWindow(): UiWindow | undefined {
    return this.#scope?.isDestroyed ? undefined : this.#scope;
  }

  get lastShownWindow(): UiWindow | undefined {
    return [...this.windows].findLast(({ isMain }) => isMain);
  }

  /** `currentWindow`, with a warning if there is none. An API that then throws passes its `failure`. */
  requireWindow(api: string, failure?: () => Error): UiWindow | undefined {
    const window = this.currentWindow;
    if (window) return window;
    const explanation: Explanation = {
      code: 'NO_UI_CONTEXT',
      message: `${api} was called while no window had content, so it finds no UI context, as on a device.`,
      remedy: 'Call it from a page, or once loadContent has finished. In an ability, use this.context.',
    };
    if (failure) throw explainedError(this.process, failure(), explanation);
    this.realm.diagnose({ severity: 'warning', ...explanation });
    return undefined;
  }

  /** Runs `work` with `window` as the calling window. */
  inScopeOf<Result>(window: UiWindow, work: () => Result): Result {
    const outer = this.#scope;
    this.#scope = window;
    try {
      return work();
    } finally {
      this.#scope = outer;
    }
  }

  /** Parses JSON into values of the app's realm. */
  parseJson(text: string | undefined): unknown {
    return text === undefined ? undefined : this.realm.adopt(JSON.parse(text));
  }

  /** Calls an app function within the running call into the app, so that what it throws passes on. */
  apply(target: unknown, self?: unknown, ...args: unknown[]): unknown {
    const { realm } = this;
    return isFunction(target) ? realm.global.Reflect.apply(target, self, realm.adopt(args)) : undefined;
  }
}

export const runtimeOf = perProcess((process) => new UiRuntime(process));
