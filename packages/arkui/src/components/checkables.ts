import { getOrCreate, lazyFor } from '@stagesim/kernel';
import { enumOf } from '@stagesim/sdk';
import { Element } from '../tree/element.ts';
import type { UiWindow } from '../tree/window.ts';

/** The option or attribute that holds the state, by component. */
const STATE_NAMES: Readonly<Record<string, string>> = {
  Toggle: 'isOn',
  Checkbox: 'select',
  Radio: 'checked',
  CheckboxGroup: 'selectAll',
};

/** The members of each group of a window. */
const groupsOf = lazyFor((_window: UiWindow) => new Map<string, Set<Checkable>>());

/** Toggle, Checkbox and Radio. */
export class Checkable extends Element {
  protected readonly stateName = STATE_NAMES[this.type ?? ''] ?? '';
  protected isChecked = false;

  override get value(): boolean {
    return this.isChecked;
  }

  override mount(): void {
    super.mount();
    const { group } = this;
    group?.add(this);
    this.onDispose(() => group?.delete(this));
  }

  override activate(): void {
    this.check(this.type === 'Radio' || !this.isChecked);
    for (const member of this.group ?? []) if (member instanceof CheckboxGroup) member.syncWithBoxes();
  }

  check(isChecked: boolean): void {
    if (isChecked === this.isChecked) return;
    this.isChecked = isChecked;
    this.notifyChange();
  }

  protected get group(): Set<Checkable> | undefined {
    const name = this.option('group');
    if (typeof name !== 'string') return undefined;
    const groups = groupsOf(this.window);
    const key = `${this.type === 'Radio'} ${name}`;
    return getOrCreate(groups, key, () => new Set());
  }

  protected notifyChange(): void {
    const { isChecked } = this;
    if (this.type === 'Radio' && isChecked) {
      for (const other of this.group ?? []) if (other !== this) other.check(false);
    }
    this.writeBack(this.stateName, isChecked);
    this.fire('onChange', isChecked);
  }

  /** `onChange` also runs after a change that comes from the app's own state. */
  protected override update(): void {
    const declared = this.attribute(this.stateName);
    if (typeof declared !== 'boolean' || declared === this.isChecked) return;
    this.isChecked = declared;
    if (this.isMounted) this.later(() => this.notifyChange());
  }
}

export class CheckboxGroup extends Checkable {
  override activate(): void {
    this.check(!this.isChecked);
  }

  /** Works out the group's state from its checkboxes, and tells the app. */
  syncWithBoxes(): void {
    const boxes = this.#boxes;
    const checked = boxes.filter((box) => box.value);
    const { All, Part, None } = enumOf('', 'SelectStatus');
    this.isChecked = checked.length === boxes.length;
    const ifAny = this.isChecked ? All : Part;
    const status = checked.length === 0 ? None : ifAny;
    this.writeBack(this.stateName, this.isChecked);
    this.fire('onChange', { name: checked.map((box) => box.option('name')), status });
  }

  protected override notifyChange(): void {
    for (const box of this.#boxes) box.check(this.isChecked);
    this.syncWithBoxes();
  }

  get #boxes(): Checkable[] {
    return [...(this.group ?? [])].filter(({ type }) => type === 'Checkbox');
  }
}
