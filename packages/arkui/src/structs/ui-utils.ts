import { type Cancel, isFunction, isRecord, lazyFor } from '@stagesim/kernel';
import { businessError, noSetterError, StateErrorCode } from '../state/errors.ts';
import { monitor } from '../state/monitor.ts';
import { observeV1 } from '../state/observed-v1.ts';
import { hasTrace, observeDeeply } from '../state/observed-v2.ts';
import { targetOf } from '../state/proxies.ts';
import type { State } from '../state/state.ts';
import type { UiRuntime } from '../tree/runtime.ts';
import { structFieldsOf } from './fields.ts';

interface AddedMonitor {
  readonly path: string;
  readonly callback: unknown;
  readonly stop: Cancel;
}

const addedMonitors = lazyFor((_target: object) => new Set<AddedMonitor>());

const pathsOf = (paths: unknown): string[] =>
  Array.isArray(paths) ? Array.from(paths, String) : [String(paths)];

/** Follows UIUtilsImpl in arkui_ace_engine, ui_utils.ts, whose codes are strings. */
function checkMonitor(state: State, api: string, target: unknown, paths: unknown, callback: unknown): void {
  const refusal = (code: string, cause: string): Error =>
    businessError(state, code, `${api} failed: ${cause}`);
  if (!isRecord(target) || !(hasTrace(target) || structFieldsOf(target)?.struct.__struct.isV2)) {
    throw refusal('130000', 'the target must be a @ComponentV2, or an @ObservedV2 object with a @Trace.');
  }
  if (typeof paths !== 'string' && !Array.isArray(paths)) {
    throw refusal('130001', 'the path must be a string or an array of strings.');
  }
  if (!callback && api === 'clearMonitor') return;
  if (!isFunction(callback) || !callback.name) {
    throw refusal('130002', 'the callback must be a function, and not an anonymous one.');
  }
}

export function createUiUtils({ state, process }: UiRuntime): object {
  /** Flushing is not simulated: updates come at their usual time, so the call is reported. */
  function flush(api: string): void {
    const caller = state.runningDecorator;
    const message = `The function is not allowed to be called in @${caller}`;
    if (caller === 'Computed') throw businessError(state, StateErrorCode.CALLED_IN_COMPUTED, message);
    if (caller && api !== 'applySync') throw businessError(state, StateErrorCode.CALLED_IN_MONITOR, message);
    process.platform.reportUnsimulated(`UIUtils.${api}`);
  }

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
        if (!isFunction(setter)) throw noSetterError(state);
        setter(value);
      },
    }),
    addMonitor(target: object, paths: unknown, callback: unknown, options?: unknown): void {
      checkMonitor(state, 'addMonitor', target, paths, callback);
      const isSynchronous = isRecord(options) && options.isSynchronous === true;
      const stop = monitor(state, target, { paths: pathsOf(paths), callback, isSynchronous });
      for (const path of pathsOf(paths)) addedMonitors(target).add({ path, callback, stop });
    },
    clearMonitor(target: object, paths: unknown, callback?: unknown): void {
      checkMonitor(state, 'clearMonitor', target, paths, callback);
      for (const added of addedMonitors(target)) {
        if (!pathsOf(paths).includes(added.path) || (callback && callback !== added.callback)) continue;
        added.stop();
        addedMonitors(target).delete(added);
      }
    },
    applySync(task: () => unknown): unknown {
      flush('applySync');
      return task();
    },
    flushUpdates: () => flush('flushUpdates'),
    flushUIUpdates: () => flush('flushUIUpdates'),
  };
}
