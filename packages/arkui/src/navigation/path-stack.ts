// Follows NavPathStack in arkui_ace_engine, jsEnumStyle.js.
import { isFunction, isRecord, lazyFor, PlatformObject } from '@stagesim/kernel';
import { deferResult, enumOf, parameterError } from '@stagesim/sdk';
import type { UiRuntime } from '../tree/runtime.ts';
import { UI_RESULT } from '../values/errors.ts';
import { optionsOf } from '../values/options.ts';
import { type PathEntry, type PathInfo, PathList } from './paths.ts';

export const pathsOf = lazyFor((_stack: object) => new PathList());

export class NavPathInfo extends PlatformObject {
  constructor(name: unknown, param: unknown, onPop: unknown, isEntry: unknown) {
    super();
    Object.assign(this, { name, param, onPop, isEntry });
  }
}

/** In `pop(result?, animated?)` and similar methods, a lone boolean is `animated`. */
const resultOf = (given: unknown): unknown => (typeof given === 'boolean' ? undefined : given);

/** The global `NavPathStack` of one process. */
export const pathStackClassOf = lazyFor((ui: UiRuntime): (new () => object) => {
  const { realm } = ui;
  const named = (name: string, param: unknown, onPop?: unknown): PathInfo =>
    realm.adopt({ name, param, onPop: isFunction(onPop) ? onPop : undefined });

  return class NavPathStack extends PlatformObject {
    static override readonly api = 'NavPathStack';
    readonly #paths = pathsOf(this);

    pushPath(info: unknown, options?: unknown): void {
      if (isRecord(info)) this.#place(info as PathInfo, options, false);
    }

    pushPathByName(name: string, param: unknown, onPop?: unknown): void {
      this.#place(named(name, param, onPop), undefined, false);
    }

    replacePath(info: unknown, options?: unknown): void {
      if (isRecord(info)) this.#place(info as PathInfo, options, true);
    }

    replacePathByName(name: string, param: unknown): void {
      this.#place(named(name, param), undefined, true);
    }

    pushDestination(info: unknown, options?: unknown): unknown {
      return this.#placeAsync('pushDestination', info, options, false);
    }

    pushDestinationByName(name: string, param: unknown, onPop?: unknown): unknown {
      return this.#placeAsync('pushDestinationByName', named(name, param, onPop), undefined, false);
    }

    replaceDestination(info: unknown, options?: unknown): unknown {
      return this.#placeAsync('replaceDestination', info, options, true);
    }

    pop(result?: unknown): unknown {
      const top = this.#infos.at(-1);
      if (top) this.#popTo(this.#infos.length - 2, result);
      return top;
    }

    popToName(name: string, result?: unknown): number {
      const index = this.#indexOf(name);
      if (index >= 0) this.#popTo(index, result);
      return index;
    }

    popToIndex(index: number, result?: unknown): void {
      if (index >= -1 && index < this.#infos.length) this.#popTo(index, result);
    }

    moveToTop(name: string): number {
      const index = this.#indexOf(name);
      this.#paths.moveToTop(index);
      return index;
    }

    moveIndexToTop(index: number): void {
      this.#paths.moveToTop(index);
    }

    clear(): void {
      this.#paths.remove(() => true);
    }

    removeByName(name: string): number {
      return this.#paths.remove(({ info }) => info.name === name);
    }

    removeByIndexes(indexes: unknown): number {
      return this.#paths.remove((_entry, index) => Array.isArray(indexes) && indexes.includes(index));
    }

    removeByNavDestinationId(id: string): boolean {
      return this.#paths.remove(({ info }) => info.navDestinationId === id) > 0;
    }

    size(): number {
      return this.#infos.length;
    }

    getAllPathName(): unknown[] {
      return this.#infos.map(({ name }) => name);
    }

    getParamByIndex(index: number): unknown {
      return this.#infos[index]?.param;
    }

    getParamByName(name: string): unknown[] {
      return this.#infos.filter((info) => info.name === name).map(({ param }) => param);
    }

    getIndexByName(name: string): number[] {
      return this.#infos.flatMap((info, index) => (info.name === name ? [index] : []));
    }

    /** Gives copies, so changing one does not change the stack. */
    getPathStack(): unknown[] {
      return this.#infos.map((info) => ({ ...info }));
    }

    setPathStack(infos: unknown): void {
      if (Array.isArray(infos)) this.#paths.replaceAll(infos.filter(isRecord) as PathInfo[]);
    }

    getParent(): unknown {
      return this.#paths.parent ?? null;
    }

    setInterception(interception: unknown): void {
      this.#paths.interception = optionsOf(interception);
    }

    /** Does nothing, because no transition is animated. */
    disableAnimation(): void {}

    get #infos(): PathInfo[] {
      return this.#paths.entries.map(({ info }) => info);
    }

    #indexOf(name: unknown): number {
      return this.#infos.findIndex((info) => info.name === name);
    }

    #popTo(index: number, given: unknown): void {
      const top = this.#infos.at(-1);
      const result = resultOf(given);
      if (this.#paths.popTo(index) === 0 || result === undefined) return;
      this.#paths.result = { value: result };
      ui.apply(top?.onPop, undefined, { info: top, result });
    }

    /** Pushes or replaces. Gives the new entry, unless the launch mode reused an old one. */
    #place(info: PathInfo, options: unknown, replaces: boolean): PathEntry | undefined {
      const { MOVE_TO_TOP_SINGLETON, POP_TO_SINGLETON, NEW_INSTANCE } = enumOf('', 'LaunchMode');
      const { launchMode } = optionsOf(options);
      const isSingleton = launchMode === MOVE_TO_TOP_SINGLETON || launchMode === POP_TO_SINGLETON;
      const index = isSingleton ? this.#indexOf(info.name) : -1;
      if (index >= 0) {
        this.#paths.reuse(index, info, { replaces, popsAbove: launchMode === POP_TO_SINGLETON });
        return undefined;
      }
      const entry = this.#paths.push(info, { replaces, isNew: launchMode === NEW_INSTANCE });
      entry.at = realm.callerLocation();
      return entry;
    }

    #placeAsync(api: string, info: unknown, options: unknown, replaces: boolean): unknown {
      if (!isRecord(info)) throw parameterError();
      const result = deferResult(realm, `NavPathStack.${api}`, UI_RESULT);
      const entry = this.#place(info as PathInfo, options, replaces);
      if (entry) entry.onBuilt = (failure) => (failure ? result.reject(failure) : result.resolve());
      else result.resolve();
      return result.promise;
    }
  };
});
