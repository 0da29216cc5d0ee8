import { resourceName } from '../configuration/resources.ts';
import { Element } from '../tree/element.ts';
import { PlatformNode, type PlatformNodeSpec } from '../tree/node.ts';
import { builderOf, type Options, optionsOf } from '../values/options.ts';

/** One thing that an advanced component shows. With no label, value or builder it is left out. */
export interface Part extends PlatformNodeSpec {
  /** The app's own content. It is built once. */
  readonly builder?: unknown;
}

export const texts = (...labels: unknown[]): Part[] => labels.map((label) => ({ type: 'Text', label }));

/** A component of `@ohos.arkui.advanced`: its texts and buttons in a flat list, with no styling. */
export abstract class AdvancedElement extends Element {
  /** What the user chose. It counts until the app declares another value. */
  readonly #chosen = this.ui.state.plainCell(undefined);
  #declared: string | undefined;
  #firstOptions: Options | undefined;

  /** The options that a V1 struct takes anew from its parent, or `undefined` for all. */
  protected readonly followedOptions: readonly string[] | undefined;

  protected abstract partsOf(options: Options): Part[];

  call(callback: unknown, ...args: unknown[]): void {
    this.window.call(callback, undefined, ...args);
  }

  /** The state that the component keeps itself, such as a tick: what the user chose, or else `declared`. */
  ownState<Value>(declared: Value): Value {
    if (JSON.stringify(declared) !== this.#declared) this.#chosen.set(undefined);
    this.#declared = JSON.stringify(declared);
    return (this.#chosen.get() as Value | undefined) ?? declared;
  }

  setOwnState(value: unknown): void {
    this.#chosen.set(value);
  }

  /**
   * Passes a new value of an option to the parent, as a V2 struct does: through `!!` or the event `$name`.
   */
  notifyChange(name: string, value: unknown): void {
    this.writeBack(name, this.ui.realm.adopt(value));
    this.call(this.option(`$${name}`), value);
  }

  /** The name of a picture, which serves as the label of a button that has no text. */
  iconName(icon: unknown): unknown {
    return resourceName(this.ui, icon) ?? icon;
  }

  protected override update(): void {
    const before = this.children;
    const parts = this.partsOf(this.#readOptions());
    const nodes = parts.flatMap((part) => {
      if (builderOf(part.builder)) return this.slot(part.type, part.builder) ?? [];
      return part.label || part.value !== undefined ? new PlatformNode(this, part) : [];
    });
    this.children = nodes;
    for (const node of before) if (node instanceof PlatformNode) node.dispose();
  }

  /** Does nothing, because `partsOf` makes the trailing closure one of the parts. */
  protected override mountChildren(): void {}

  #readOptions(): Options {
    const given = optionsOf(this.args[0]);
    const names = this.followedOptions;
    if (!names) return given;
    this.#firstOptions ??= given;
    return { ...this.#firstOptions, ...Object.fromEntries(names.map((name) => [name, given[name]])) };
  }
}
