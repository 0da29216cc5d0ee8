import { attached, type Cancel, isFunction, isRecord } from '@stagesim/kernel';
import type { UiRuntime } from '../runtime.ts';
import { monitor } from './monitor.ts';
import { observeV1 } from './observed-v1.ts';
import { observeDeeply } from './observed-v2.ts';
import { targetOf } from './proxies.ts';

interface AddedMonitor {
  readonly path: string;
  readonly callback: unknown;
  readonly stop: Cancel;
}

const addedMonitors = attached((_target: object) => new Set<AddedMonitor>());

const pathsOf = (paths: unknown): string[] =>
  Array.isArray(paths) ? Array.from(paths, String) : [String(paths)];

export function createUiUtils({ state, realm }: UiRuntime): object {
  return {
    getTarget: (value: unknown) => targetOf(value),
    makeObserved: (value: unknown) => observeDeeply(state, value),
    makeV1Observed: (value: unknown) => observeV1(state, value),
    // Here a V2 variable always follows a V1 object that it holds.
    enableV2Compatibility: (value: unknown) => value,
    makeBinding: (getter: () => unknown, setter?: unknown) => ({
      get value(): unknown {
        return getter();
      },
      set value(value: unknown) {
        if (!isFunction(setter)) throw new realm.intrinsics.Error('This binding has no setter.');
        setter(value);
      },
    }),
    addMonitor(target: object, paths: unknown, callback: unknown, options?: unknown): void {
      const isSynchronous = isRecord(options) && options.isSynchronous === true;
      const stop = monitor(state, target, { paths: pathsOf(paths), callback, isSynchronous });
      for (const path of pathsOf(paths)) addedMonitors(target).add({ path, callback, stop });
    },
    clearMonitor(target: object, paths: unknown, callback?: unknown): void {
      for (const added of addedMonitors(target)) {
        if (!pathsOf(paths).includes(added.path) || (callback && callback !== added.callback)) continue;
        added.stop();
        addedMonitors(target).delete(added);
      }
    },
  };
}
