import type { AppProcess } from '@stagesim/ability-runtime';
import { type Explanation, explainedError, perProcess } from '@stagesim/ability-runtime';
import type { Realm } from '@stagesim/kernel';
import { createPathStackClass } from './navigation/path-stack.ts';
import { State } from './state/state.ts';
import { Store } from './storage/store.ts';
import { Builder } from './tree/builder.ts';
import { Frames } from './tree/frames.ts';
import { Structs } from './tree/structs.ts';
import { scopeTimers } from './window/timers.ts';
import type { UiWindow } from './window/ui-window.ts';

/** ArkUI in one process. Nothing of it is shared with another. */
export class UiRuntime {
  readonly process: AppProcess;
  readonly realm: Realm;
  readonly state: State;
  readonly frames: Frames;
  readonly builder: Builder;
  readonly structs: Structs;
  readonly appStorage: Store;
  /** The windows that have content, the one shown last at the end. */
  readonly windows = new Set<UiWindow>();
  /** The level that the app was built for, by which ArkUI picks among old and new behaviour. */
  readonly targetLevel: number;
  readonly pathStackClass: new () => object;
  #scope: UiWindow | undefined;

  constructor(process: AppProcess) {
    this.process = process;
    this.realm = process.realm;
    this.targetLevel = process.app.project.product.targetSdkVersion;
    this.state = new State(this.realm, { api: process.apiLevel, target: this.targetLevel });
    this.frames = new Frames(this.realm);
    this.builder = new Builder(this);
    this.structs = new Structs(this);
    this.appStorage = this.createStore();
    this.pathStackClass = createPathStackClass(this);
    scopeTimers(this);
  }

  /** The window that global functions act on: the one whose callback is running, else the one shown last. */
  get currentWindow(): UiWindow | undefined {
    return this.callingWindow ?? this.lastShownWindow;
  }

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
      remedy: 'Call it from a page, or once loadContent has answered. In an ability, use this.context.',
    };
    if (failure) throw explainedError(this.process, failure(), explanation);
    this.realm.diagnose({ severity: 'warning', ...explanation });
    return undefined;
  }

  inScopeOf<Result>(window: UiWindow, work: () => Result): Result {
    const outer = this.#scope;
    this.#scope = window;
    try {
      return work();
    } finally {
      this.#scope = outer;
    }
  }

  parseJson(text: string | undefined): unknown {
    return text === undefined ? undefined : this.realm.adopt(JSON.parse(text));
  }

  createStore(): Store {
    return new Store(this.state, this.targetLevel);
  }
}

export const runtimeOf = perProcess((process) => new UiRuntime(process));
