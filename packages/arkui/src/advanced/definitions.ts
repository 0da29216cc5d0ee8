// Follows the declarations of @ohos.arkui.advanced in interface_sdk-js, and for a click on a segment or on
// the back button, the sources in arkui_ace_engine, advanced_ui_component.
import { enumOf } from '@stagesim/sdk';
import { displayText } from '../configuration/resources.ts';
import { openMenu } from '../overlays/bound-overlays.ts';
import { routerOf } from '../router/router.ts';
import { listOf, type Options, optionsOf } from '../values/options.ts';
import { AdvancedElement, type Part, texts } from './element.ts';

interface Definition {
  /** The fields of a V1 struct that have @Prop, @Link or @ObjectLink. Without it, all options count. */
  readonly follows?: readonly string[];
  readonly parts: (options: Options, self: AdvancedElement) => Part[];
}

const itemsOf = (list: unknown): Options[] => listOf(list).map(optionsOf);
const advancedEnum = (module: string, name: string) => enumOf(`@ohos.arkui.advanced.${module}`, name);

function button(self: AdvancedElement, label: unknown, callback: unknown, isEnabled = true): Part {
  return { type: 'Button', label, isEnabled, action: () => self.call(callback) };
}

function menuItems(self: AdvancedElement, items: unknown, isEnabledByDefault: boolean): Part[] {
  return itemsOf(items).map(({ label, value, action, isEnabled = isEnabledByDefault }) =>
    button(self, label ?? self.nameOf(value), action, isEnabled === true),
  );
}

/** Buttons of which one or several are selected. */
function segments(
  self: AdvancedElement,
  items: unknown,
  selected: unknown,
  pick: (index: number) => void,
): Part[] {
  return itemsOf(items).map(({ text, label, icon, enabled }, index) => ({
    type: 'Button',
    label: text ?? optionsOf(label).text ?? self.nameOf(icon),
    value: listOf(selected).includes(index),
    isEnabled: enabled !== false,
    action: () => pick(index),
  }));
}

function toggled(indexes: unknown, index: number): unknown[] {
  const others = listOf(indexes).filter((each) => each !== index);
  return listOf(indexes).includes(index) ? others : [...others, index];
}

const chip: Definition = {
  parts: ({ label, enabled, onClicked, suffixIcon, allowClose, onClose }, self) => {
    const { src, action } = optionsOf(suffixIcon);
    const closeLabel = allowClose === false ? undefined : 'Close';
    return [
      button(self, optionsOf(label).text, onClicked, enabled !== false),
      button(self, src ? self.nameOf(src) : closeLabel, src ? action : onClose, enabled !== false),
    ];
  },
};

const chipGroup: Definition = {
  follows: ['items', 'selectedIndexes', 'multiple'],
  parts: ({ items, selectedIndexes = [0], multiple, onChange, suffix }, self) => {
    const selected = self.held(listOf(selectedIndexes));
    const pick = (index: number): void => {
      const next = multiple === true ? toggled(selected, index) : [index];
      self.hold(next);
      self.call(onChange, next);
    };
    return [...segments(self, items, selected, pick), { type: 'Suffix', builder: suffix }];
  },
};

const segmentButton: Definition = {
  parts: ({ options, selectedIndexes, onItemClicked }, self) => {
    const { type, multiply, buttons } = optionsOf(options);
    const selected = selectedIndexes as number[];
    // The parent's array is changed in place.
    const select = (index: number): void => {
      if (type !== 'capsule' || multiply !== true) selected[0] = index;
      else if (selected.includes(index)) selected.splice(selected.indexOf(index), 1);
      else selected.push(index);
    };
    return segments(self, buttons, selected, (index) => {
      self.call(onItemClicked, index);
      self.window.enter(() => select(index));
    });
  },
};

const segmentButtonV2: Definition = {
  parts: ({ items, selectedIndex, selectedIndexes, onItemClicked }, self) =>
    segments(self, items, selectedIndexes ?? [selectedIndex], (index) => {
      self.call(onItemClicked, index);
      if (selectedIndexes) self.notifyChange('selectedIndexes', toggled(selectedIndexes, index));
      else if (index !== selectedIndex) self.notifyChange('selectedIndex', index);
    }),
};

const composeListItem: Definition = {
  parts: ({ contentItem, operateItem }, self) => {
    const { primaryText, secondaryText, description } = optionsOf(contentItem);
    const operate = optionsOf(operateItem);
    const checkables = { Toggle: operate.switch, Checkbox: operate.checkbox, Radio: operate.radio };
    const [type, checkable] = Object.entries(checkables).find(([, given]) => given) ?? [];
    const { isCheck, onChange } = optionsOf(checkable);
    const value = self.held(isCheck === true);
    const flip = (): void => {
      if (type === 'Radio' && value) return;
      self.hold(!value);
      self.call(onChange, !value);
    };
    const icons = itemsOf([operate.icon, operate.subIcon, operate.arrow]).filter(({ action }) => action);
    return [
      ...texts(primaryText, secondaryText, description, operate.text),
      { type: 'Button', label: optionsOf(operate.button).text },
      ...(type ? [{ type, value, action: flip }] : []),
      ...menuItems(self, icons, true),
    ];
  },
};

const editableTitleBar: Definition = {
  follows: [],
  parts: (
    { leftIconStyle, title, subtitle, menuItems: items, isSaveIconRequired, onSave, onCancel },
    self,
  ) => {
    const isBack = leftIconStyle !== advancedEnum('EditableTitleBar', 'EditableLeftIconType').Cancel;
    const leave = isBack && !onCancel ? () => routerOf(self.window).back({}) : onCancel;
    return [
      button(self, isBack ? 'Back' : 'Cancel', leave),
      ...texts(title, subtitle),
      ...menuItems(self, items, true),
      button(self, isSaveIconRequired === false ? undefined : 'Save', onSave),
    ];
  },
};

const composeTitleBar: Definition = {
  follows: [],
  parts: ({ title, subtitle, menuItems: items }, self) => [
    button(self, 'Back', () => routerOf(self.window).back({})),
    ...texts(title, subtitle),
    ...menuItems(self, items, false),
  ],
};

function selectOf(self: AdvancedElement, { options, value, onSelect }: Options): Part {
  const choices = itemsOf(options).map((option, index) => ({
    label: option.value,
    action: () => {
      self.hold(option.value);
      self.call(onSelect, index, displayText(self.window, option.value));
    },
  }));
  return { type: 'Select', label: self.held(value), action: () => openMenu(self, choices) };
}

const subHeader: Definition = {
  follows: ['primaryTitle', 'secondaryTitle', 'operationType'],
  parts: ({ primaryTitle, secondaryTitle, titleBuilder, select, operationType, operationItem }, self) => {
    const { ICON_GROUP, LOADING } = advancedEnum('SubHeader', 'OperationType');
    const items = operationType === LOADING ? [] : itemsOf(operationItem);
    return [
      ...texts(primaryTitle, secondaryTitle),
      { type: 'Title', builder: titleBuilder },
      selectOf(self, optionsOf(select)),
      ...(operationType === ICON_GROUP
        ? menuItems(self, items, true)
        : items.slice(0, 1).map(({ value, action }) => button(self, value, action))),
    ];
  },
};

const toolBar: Definition = {
  parts: ({ toolBarList }, self) => {
    const { DISABLE } = advancedEnum('ToolBar', 'ItemState');
    return itemsOf(toolBarList).map(({ content, action, state }) =>
      button(self, content, action, state !== DISABLE),
    );
  },
};

const progressButton: Definition = {
  parts: ({ content, progress, enable, clickCallback }, self) => [
    { ...button(self, content, clickCallback, enable !== false), value: Number(progress ?? 0) },
  ],
};

const exceptionPrompt: Definition = {
  parts: ({ options, onTipClick, onActionTextClick }, self) => {
    const { tip, actionText, isShown } = optionsOf(options);
    if (!isShown) return [];
    return [{ ...button(self, tip, onTipClick), type: 'Text' }, button(self, actionText, onActionTextClick)];
  },
};

const popup: Definition = {
  parts: ({ title, message, showClose, onClose, buttons }, self) => [
    ...texts(optionsOf(title).text, optionsOf(message).text),
    button(self, showClose === false ? undefined : 'Close', onClose),
    ...itemsOf(buttons).map(({ text, action }) => button(self, text, action)),
  ],
};

const swipeRefresher: Definition = {
  parts: ({ content, isLoading }) => [{ type: 'Text', label: content, value: isLoading === true }],
};

/** By the last part of the module's name, and then by the component's. */
export const DEFINITIONS: Readonly<Record<string, Readonly<Record<string, Definition>>>> = {
  Chip: { Chip: chip },
  ChipGroup: { ChipGroup: chipGroup },
  ComposeListItem: { ComposeListItem: composeListItem },
  ComposeTitleBar: { ComposeTitleBar: composeTitleBar },
  EditableTitleBar: { EditableTitleBar: editableTitleBar },
  ExceptionPrompt: { ExceptionPrompt: exceptionPrompt },
  Popup: { Popup: popup },
  ProgressButton: { ProgressButton: progressButton },
  SegmentButton: { SegmentButton: segmentButton },
  SegmentButtonV2: {
    TabSegmentButtonV2: segmentButtonV2,
    CapsuleSegmentButtonV2: segmentButtonV2,
    MultiCapsuleSegmentButtonV2: segmentButtonV2,
  },
  SubHeader: { SubHeader: subHeader },
  SwipeRefresher: { SwipeRefresher: swipeRefresher },
  ToolBar: { ToolBar: toolBar },
};

export const definitionsByName = new Map(
  Object.values(DEFINITIONS).flatMap((definitions) => Object.entries(definitions)),
);

export class DefinedElement extends AdvancedElement {
  readonly #definition = definitionsByName.get(this.type ?? '');

  protected override get followedOptions(): readonly string[] | undefined {
    return this.#definition?.follows;
  }

  protected override partsOf(options: Options): Part[] {
    return this.#definition?.parts(options, this) ?? [];
  }
}
