// Follows JsWindowManager in window_window_manager, js_window_manager.cpp.
import {
  type AbilityWindow,
  type AppProcess,
  abilityOfContext,
  type RuntimeHooks,
  scopeOfContext,
  windowStateError,
} from '@stagesim/ability-runtime';
import type { ModuleExports } from '@stagesim/kernel';
import { BusinessError, bindApis, defineApi, defineApis, parameterError, string } from '@stagesim/sdk';
import { mainWindowOf } from './main-window.ts';
import { SubWindow, subWindowsOf } from './sub-window.ts';
import { WINDOW_API, windowOf } from './window.ts';
import type { WindowState } from './window-state.ts';

function abilityWindowsOf({ abilities }: AppProcess): AbilityWindow[] {
  return [...abilities].flatMap(({ window }) => (window && !window.isDestroyed ? [window] : []));
}

function findWindowState(process: AppProcess, name: string): WindowState | undefined {
  return abilityWindowsOf(process)
    .flatMap((owner) => [mainWindowOf(owner), ...subWindowsOf(owner)])
    .find((state) => state.name === name);
}

function checkContext(context: unknown): unknown {
  if (!scopeOfContext(context)) throw parameterError();
  return context;
}

export const windowHooks: Partial<RuntimeHooks> = {
  createMainWindow: (owner) => windowOf(mainWindowOf(owner)),
  createSubWindow: (owner, name) => {
    if (findWindowState(owner.process, name))
      throw new BusinessError(1300002, 'The window name already exists.');
    return windowOf(new SubWindow(owner, name));
  },
  listSubWindows: (owner) => [...subWindowsOf(owner)].map(windowOf),
};

export function windowModule(process: AppProcess): ModuleExports {
  /** The topmost window that the context's ability shows. Other contexts have no window. */
  const lastWindow = (context: unknown): unknown => {
    const owner = abilityOfContext(context)?.window;
    if (!owner || owner.isDestroyed) throw windowStateError();
    return windowOf([...subWindowsOf(owner)].findLast(({ isVisible }) => isVisible) ?? mainWindowOf(owner));
  };

  const findWindow = (name: unknown): unknown => {
    const state = findWindowState(process, string(name));
    if (!state) throw windowStateError();
    return windowOf(state);
  };

  const apis = {
    ...defineApis(WINDOW_API, { getTopWindow: lastWindow, find: findWindow }),
    getLastWindow: defineApi({ ...WINDOW_API, args: [checkContext], run: lastWindow }),
  };
  return { ...bindApis(process, 'window', apis), findWindow };
}
