import { isFunction } from '@stagesim/kernel';
import type { UiNode } from '../tree/node.ts';
import { optionsOf } from '../values/options.ts';
import { LazyLoop } from './lazy-loop.ts';
import type { RowPlan } from './loops.ts';

/** Its rows change only when the data source notifies its listener, and never because state has changed. */
export class LazyForEach extends LazyLoop {
  #source: unknown;
  #count = 0;
  /** The row at each index of the data. The rows move as the source reports changes. */
  #known = new Map<number, RowPlan>();
  #nextRow = 0;

  override get count(): number {
    return this.#count;
  }

  /** As on a device, the data source that it first gets is the one it keeps. */
  override mount(): void {
    super.mount();
    const listener = this.ui.realm.adopt(this.#createListener());
    [this.#source] = this.args;
    this.#callSource('registerDataChangeListener', listener);
    this.onDispose(() => this.window.enter(() => this.#callSource('unregisterDataChangeListener', listener)));
    this.refreshLater();
  }

  protected override refresh(): void {
    const count = Math.floor(Number(this.#callSource('totalCount')));
    this.#count = count > 0 ? Math.min(count, Number.MAX_SAFE_INTEGER) : 0;
    const indices = this.indicesInRange(this.#count);
    this.#known = new Map(indices.map((index) => [index, this.#known.get(index) ?? this.#plan(index)]));
    this.arrange([...this.#known.values()]);
  }

  #callSource(method: string, ...args: unknown[]): unknown {
    const source = this.#source;
    return this.ui.tree.within(undefined, () => this.ui.apply(optionsOf(source)[method], source, ...args));
  }

  #plan(index: number): RowPlan {
    const [, generator, keyFunction] = this.args;
    const item = this.#callSource('getData', index);
    const build = (row: UiNode): void => this.runBuilder(row, generator, item, index);
    const key = this.ui.apply(keyFunction, undefined, item, index);
    // A device takes only a string or a number as a key. With anything else the row is known by its position.
    return { key: ['string', 'number'].includes(typeof key) ? String(key) : `row ${this.#nextRow++}`, build };
  }

  /** `moveTo` gives the new index of the row at an index, or `undefined` to have it asked for again. */
  #shift(moveTo: (index: number) => number | undefined): void {
    const moved = [...this.#known].map(([index, plan]) => [moveTo(index), plan] as const);
    this.#known = new Map(moved.filter((entry): entry is [number, RowPlan] => entry[0] !== undefined));
    this.refreshLater();
  }

  #createListener(): object {
    // With no key function the key is the position, so a reload keeps the rows that are there.
    const unlessPositional = (index: number): number | undefined =>
      isFunction(this.args[2]) ? undefined : index;
    const onDataReloaded = (): void => this.#shift(unlessPositional);
    const onDataAdd = (at: number): void => this.#shift((index) => (index >= at ? index + 1 : index));
    const onDataChange = (at: number): void =>
      this.#shift((index) => (index === at ? unlessPositional(index) : index));
    const onDataDelete = (at: number): void =>
      this.#shift((index) => (index === at ? undefined : index - Number(index > at)));
    const onDataMove = (from: number, to: number): void =>
      this.#shift((index) => ({ [from]: to, [to]: from })[index] ?? index);
    const onDatasetChange = (): void => this.#shift(() => undefined);
    const listener = { onDataReloaded, onDataAdd, onDataChange, onDataDelete, onDataMove };
    const oldNames = {
      onDataAdded: onDataAdd,
      onDataChanged: onDataChange,
      onDataDeleted: onDataDelete,
      onDataMoved: onDataMove,
    };
    return { ...listener, ...oldNames, onDatasetChange };
  }
}
