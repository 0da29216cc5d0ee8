import { isFunction, type Task } from '@stagesim/kernel';
import { isStandIn } from '@stagesim/platform';
import type { Cell } from '../state/cell.ts';
import { Element } from '../tree/element.ts';
import { UiNode } from '../tree/node.ts';
import { optionsOf } from '../tree/options.ts';
import type { Site } from '../tree/site.ts';

/** How many rows of a lazy list exist at a time, in place of those that would fit on a screen. */
const WINDOW_ROWS = 100;
const KEY_PREVIEW_LENGTH = 60;

export interface RowPlan {
  readonly key: string;
  build(row: UiNode): void;
  /** For a row that is there already. */
  keep?(row: UiNode): void;
}

/** Keeps one row for each key, so that a row that moves keeps its state. */
export abstract class Loop extends Element {
  protected rows = new Map<string, UiNode>();
  #hasWarned = false;

  constructor(parent: UiNode, _name: string, site: Site) {
    super(parent, undefined, site);
  }

  protected arrange(plans: readonly RowPlan[]): void {
    const old = this.rows;
    this.rows = new Map();
    for (const { key, build, keep } of plans) {
      if (this.rows.has(key)) {
        this.#warnOfDuplicate(key);
        continue;
      }
      const kept = old.get(key);
      const row = kept ?? new UiNode(this);
      old.delete(key);
      this.rows.set(key, row);
      if (kept) keep?.(row);
      else build(row);
    }
    const gone = new Set(this.children);
    this.children = [...this.rows.values()];
    for (const row of this.children) gone.delete(row);
    for (const row of gone) row.dispose();
  }

  /** The items of an array, or of anything else with `forEach`. */
  protected itemsOf(list: unknown): unknown[] {
    const items: unknown[] = [];
    if (isStandIn(list)) return items;
    this.ui.builder.apply(optionsOf(list).forEach, list, [(item: unknown) => void items.push(item)]);
    return items;
  }

  #warnOfDuplicate(key: string): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    this.ui.realm.diagnose({
      severity: 'warning',
      code: 'DUPLICATE_KEY',
      message: `Two items of ${this.site.name} have the key "${key.slice(0, KEY_PREVIEW_LENGTH)}", so only the first is shown.`,
      remedy: 'Let the key function return a string that differs for each item.',
      ...this.site.at,
    });
  }
}

export class ForEach extends Loop {
  protected override update(): void {
    const { builder } = this.ui;
    const [list, generator, keyFunction] = this.args;
    // A row that is told its index is built anew when that changes, unless the key takes care of it.
    const needsIndex = isFunction(generator) && generator.length > 1;
    const keyOf = (item: unknown, index: number): string => {
      if (!isFunction(keyFunction)) return `${index}__${JSON.stringify(item)}`;
      const key = String(builder.apply(keyFunction, undefined, [item, index]));
      return needsIndex && keyFunction.length < 2 ? `${index}_${key}` : key;
    };
    const plans = this.itemsOf(list).map((item, index) => ({
      key: keyOf(item, index),
      build: (row: UiNode) => builder.build(row, generator, this.site.self, item, index),
    }));
    this.arrange(plans);
  }
}

/** A loop that builds only a window of its rows, which a Scroller or SwiperController can move. */
export abstract class WindowedLoop extends Loop {
  #start = 0;

  /** Moves the window so that it holds that row. `Infinity` is the last. */
  reveal(index: number): void {
    if (index >= this.#start && index < this.#start + WINDOW_ROWS) return;
    this.#start = Math.max(0, Math.min(index, this.count) - WINDOW_ROWS / 2);
    this.refreshLater();
  }

  abstract get count(): number;

  protected abstract refresh(): void;

  protected refreshLater(): void {
    this.ui.frames.afterRender(this.#refresh);
  }

  protected windowIndices(count: number): number[] {
    this.#start = Math.max(0, Math.min(this.#start, count - WINDOW_ROWS));
    return Array.from({ length: Math.min(count, WINDOW_ROWS) }, (_, offset) => this.#start + offset);
  }

  readonly #refresh: Task = () => {
    if (!this.isDisposed) this.window.render(() => this.refresh());
  };
}

export class Repeat extends WindowedLoop {
  readonly #templates = new Map<unknown, unknown>();
  readonly #cells = new WeakMap<UiNode, { item: Cell; index: Cell }>();
  #items: unknown[] = [];

  override get count(): number {
    return this.#items.length;
  }

  override setAttribute(name: string, args: unknown[]): void {
    if (name === 'template') this.#templates.set(args[0], args[1]);
    else super.setAttribute(name, args);
  }

  protected override update(): void {
    this.#items = this.itemsOf(this.args[0]);
    this.refresh();
  }

  protected override refresh(): void {
    const isVirtual = this.argumentsOf('virtualScroll') !== undefined;
    const indices = isVirtual ? this.windowIndices(this.count) : [...this.#items.keys()];
    const plans = indices.map((index) => this.#plan(this.#items[index], index));
    // Unlike ForEach, Repeat falls back on positions when keys collide.
    const areUnique = new Set(plans.map(({ key }) => key)).size === plans.length;
    this.arrange(areUnique ? plans : plans.map((plan, index) => ({ ...plan, key: `${index} ${plan.key}` })));
  }

  /** A row that stays is given its new item and index, and renders again where it shows them. */
  #plan(item: unknown, index: number): RowPlan {
    const { builder, state } = this.ui;
    const ask = (attribute: string): unknown =>
      builder.apply(this.attribute(attribute), undefined, [item, index]);
    const template = ask('templateId');
    const build = (row: UiNode): void => {
      const cells = { item: state.cellV2(item), index: state.cellV2(index) };
      this.#cells.set(row, cells);
      row.onDispose(() => cells.item.release());
      builder.build(row, this.#templates.get(template) ?? this.attribute('each'), this.site.self, {
        get item(): unknown {
          return cells.item.get();
        },
        get index(): unknown {
          return cells.index.get();
        },
      });
    };
    const keep = (row: UiNode): void => {
      this.#cells.get(row)?.item.set(item);
      this.#cells.get(row)?.index.set(index);
    };
    return { key: `${template} ${ask('key') ?? this.#identityOf(item)}`, build, keep };
  }

  readonly #identities = new WeakMap<object, number>();

  #identityOf(item: unknown): string {
    if (Object(item) !== item) return String(item);
    if (!this.#identities.has(item as object))
      this.#identities.set(item as object, this.ui.frames.takeOrder());
    return `#${this.#identities.get(item as object)}`;
  }
}
