import {
  type AbilityWindow,
  type AppProcess,
  abilityOfContext,
  type RuntimeHooks,
  scopeOfContext,
  windowStateError,
} from '@stagesim/ability-runtime';
import type { PlatformModule } from '@stagesim/sdk';
import { BusinessError, parameterError } from '@stagesim/sdk';
import { asyncCalls, stringArg, ZERO_ERROR } from '../../system/support/calls.ts';
import { mainSurfaceOf } from './main-window.ts';
import { SubSurface, subSurfacesOf } from './sub-window.ts';
import type { Surface } from './window-state.ts';
import { windowOf } from './window.ts';

function mainWindowsOf({ abilities }: AppProcess): AbilityWindow[] {
  return [...abilities].flatMap(({ window }) => (window && !window.isDestroyed ? [window] : []));
}

function findSurface(process: AppProcess, name: string): Surface | undefined {
  return mainWindowsOf(process)
    .flatMap((owner) => [mainSurfaceOf(owner), ...subSurfacesOf(owner)])
    .find((surface) => surface.name === name);
}

export const windowHooks: Partial<RuntimeHooks> = {
  createMainWindow: (owner) => windowOf(mainSurfaceOf(owner)),
  createSubWindow: (owner, name) => {
    if (findSurface(owner.process, name)) throw new BusinessError(1300002, 'The window name already exists.');
    return windowOf(new SubSurface(owner, name));
  },
  listSubWindows: (owner) => [...subSurfacesOf(owner)].map(windowOf),
};

export const windowModule: PlatformModule<AppProcess> = (process) => {
  const call = asyncCalls(process.realm, ZERO_ERROR);

  /** The topmost window that the context's ability shows. Other contexts have no window. */
  const lastWindow = (context: unknown): unknown => {
    const owner = abilityOfContext(context)?.window;
    if (!owner || owner.isDestroyed) throw windowStateError();
    return windowOf([...subSurfacesOf(owner)].findLast(({ isVisible }) => isVisible) ?? mainSurfaceOf(owner));
  };

  const findWindow = (name: unknown): unknown => {
    const surface = findSurface(process, stringArg(name));
    if (!surface) throw windowStateError();
    return windowOf(surface);
  };

  return {
    default: {
      getLastWindow: (...args: unknown[]) => {
        if (!scopeOfContext(args[0])) throw parameterError();
        return call('getLastWindow', args, lastWindow);
      },
      getTopWindow: (...args: unknown[]) => call('getTopWindow', args, lastWindow),
      findWindow,
      find: (...args: unknown[]) => call('find', args, findWindow),
    },
  };
};
