// Follows the declarations of @ohos.arkui.advanced in interface_sdk-js, and for a click on a segment or on
// the back button, the sources in arkui_ace_engine, advanced_ui_component.

import { enumOf } from '@stagesim/sdk';
import { displayText } from '../configuration/resources.ts';
import { openMenu } from '../overlays/bound-overlays.ts';
import { routerOf } from '../router/router.ts';
import { listOf, type Options, optionsOf } from '../values/options.ts';
import { AdvancedElement, type Part, texts } from './element.ts';

/** Gives what one advanced component shows for its options. */
type Definition = (options: Options, self: AdvancedElement) => Part[];

const itemsOf = (list: unknown): Options[] => listOf(list).map(optionsOf);
const advancedEnum = (module: string, name: string) => enumOf(`@ohos.arkui.advanced.${module}`, name);

function button(self: AdvancedElement, label: unknown, callback: unknown, isEnabled = true): Part {
  return { type: 'Button', label, isEnabled, action: () => self.call(callback) };
}

function menuItems(self: AdvancedElement, items: unknown, isEnabledByDefault: boolean): Part[] {
  return itemsOf(items).map(({ label, value, action, isEnabled = isEnabledByDefault }) =>
    button(self, label ?? self.iconName(value), action, isEnabled === true),
  );
}

/** Buttons of which one or several are selected. */
function segments(self: AdvancedElement, items: unknown, selected: unknown, pick: (index: number) => void) {
  return itemsOf(items).map<Part>(({ text, label, icon, enabled }, index) => ({
    type: 'Button',
    label: text ?? optionsOf(label).text ?? self.iconName(icon),
    value: listOf(selected).includes(index),
    isEnabled: enabled !== false,
    action: () => pick(index),
  }));
}

function toggled(indexes: unknown, index: number): unknown[] {
  const others = listOf(indexes).filter((each) => each !== index);
  return listOf(indexes).includes(index) ? others : [...others, index];
}

const Chip: Definition = ({ label, enabled, onClicked, suffixIcon, allowClose, onClose }, self) => {
  const { src, action } = optionsOf(suffixIcon);
  const closeLabel = allowClose === false ? undefined : 'Close';
  return [
    button(self, optionsOf(label).text, onClicked, enabled !== false),
    button(self, src ? self.iconName(src) : closeLabel, src ? action : onClose, enabled !== false),
  ];
};

const ChipGroup: Definition = ({ items, selectedIndexes = [0], multiple, onChange, suffix }, self) => {
  const selected = self.ownState(listOf(selectedIndexes));
  const pick = (index: number): void => {
    const next = multiple === true ? toggled(selected, index) : [index];
    self.setOwnState(next);
    self.call(onChange, next);
  };
  return [...segments(self, items, selected, pick), { type: 'Suffix', builder: suffix }];
};

const SegmentButton: Definition = ({ options, selectedIndexes, onItemClicked }, self) => {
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
};

const SegmentButtonV2: Definition = ({ items, selectedIndex, selectedIndexes, onItemClicked }, self) =>
  segments(self, items, selectedIndexes ?? [selectedIndex], (index) => {
    self.call(onItemClicked, index);
    if (selectedIndexes) self.notifyChange('selectedIndexes', toggled(selectedIndexes, index));
    else if (index !== selectedIndex) self.notifyChange('selectedIndex', index);
  });

const ComposeListItem: Definition = ({ contentItem, operateItem }, self) => {
  const { primaryText, secondaryText, description } = optionsOf(contentItem);
  const operate = optionsOf(operateItem);
  const checkables = { Toggle: operate.switch, Checkbox: operate.checkbox, Radio: operate.radio };
  const [type, checkable] = Object.entries(checkables).find(([, given]) => given) ?? [];
  const { isCheck, onChange } = optionsOf(checkable);
  const value = self.ownState(isCheck === true);
  const flip = (): void => {
    if (type === 'Radio' && value) return;
    self.setOwnState(!value);
    self.call(onChange, !value);
  };
  const icons = itemsOf([operate.icon, operate.subIcon, operate.arrow]).filter(({ action }) => action);
  return [
    ...texts(primaryText, secondaryText, description, operate.text),
    { type: 'Button', label: optionsOf(operate.button).text },
    ...(type ? [{ type, value, action: flip }] : []),
    ...menuItems(self, icons, true),
  ];
};

const EditableTitleBar: Definition = (options, self) => {
  const { leftIconStyle, title, subtitle, isSaveIconRequired, onSave, onCancel } = options;
  const isBack = leftIconStyle !== advancedEnum('EditableTitleBar', 'EditableLeftIconType').Cancel;
  const leave = isBack && !onCancel ? () => routerOf(self.window).back({}) : onCancel;
  return [
    button(self, isBack ? 'Back' : 'Cancel', leave),
    ...texts(title, subtitle),
    ...menuItems(self, options.menuItems, true),
    button(self, isSaveIconRequired === false ? undefined : 'Save', onSave),
  ];
};

const ComposeTitleBar: Definition = ({ title, subtitle, menuItems: items }, self) => [
  button(self, 'Back', () => routerOf(self.window).back({})),
  ...texts(title, subtitle),
  ...menuItems(self, items, false),
];

function selectOf(self: AdvancedElement, { options, value, onSelect }: Options): Part {
  const choices = itemsOf(options).map((option, index) => ({
    label: option.value,
    action: () => {
      self.setOwnState(option.value);
      self.call(onSelect, index, displayText(self.window, option.value));
    },
  }));
  return { type: 'Select', label: self.ownState(value), action: () => openMenu(self, choices) };
}

const SubHeader: Definition = (options, self) => {
  const { primaryTitle, secondaryTitle, titleBuilder, select, operationType, operationItem } = options;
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
};

const ToolBar: Definition = ({ toolBarList }, self) => {
  const { DISABLE } = advancedEnum('ToolBar', 'ItemState');
  const items = itemsOf(toolBarList);
  return items.map(({ content, action, state }) => button(self, content, action, state !== DISABLE));
};

const ProgressButton: Definition = ({ content, progress, enable, clickCallback }, self) => [
  { ...button(self, content, clickCallback, enable !== false), value: Number(progress ?? 0) },
];

const ExceptionPrompt: Definition = ({ options, onTipClick, onActionTextClick }, self) => {
  const { tip, actionText, isShown } = optionsOf(options);
  if (!isShown) return [];
  return [{ ...button(self, tip, onTipClick), type: 'Text' }, button(self, actionText, onActionTextClick)];
};

const Popup: Definition = ({ title, message, showClose, onClose, buttons }, self) => [
  ...texts(optionsOf(title).text, optionsOf(message).text),
  button(self, showClose === false ? undefined : 'Close', onClose),
  ...itemsOf(buttons).map(({ text, action }) => button(self, text, action)),
];

const SwipeRefresher: Definition = ({ content, isLoading }) => [
  { type: 'Text', label: content, value: isLoading === true },
];

/** By the last part of the module's name, and then by the component's. */
export const DEFINITIONS: Readonly<Record<string, Readonly<Record<string, Definition>>>> = {
  Chip: { Chip },
  ChipGroup: { ChipGroup },
  ComposeListItem: { ComposeListItem },
  ComposeTitleBar: { ComposeTitleBar },
  EditableTitleBar: { EditableTitleBar },
  ExceptionPrompt: { ExceptionPrompt },
  Popup: { Popup },
  ProgressButton: { ProgressButton },
  SegmentButton: { SegmentButton },
  SegmentButtonV2: {
    TabSegmentButtonV2: SegmentButtonV2,
    CapsuleSegmentButtonV2: SegmentButtonV2,
    MultiCapsuleSegmentButtonV2: SegmentButtonV2,
  },
  SubHeader: { SubHeader },
  SwipeRefresher: { SwipeRefresher },
  ToolBar: { ToolBar },
};

/** The fields with @Prop, @Link or @ObjectLink, for the components that do not follow all their options. */
const FOLLOWED_OPTIONS: Readonly<Record<string, readonly string[]>> = {
  ChipGroup: ['items', 'selectedIndexes', 'multiple'],
  ComposeTitleBar: [],
  EditableTitleBar: [],
  SubHeader: ['primaryTitle', 'secondaryTitle', 'operationType'],
};

export const definitionsByName = new Map(Object.values(DEFINITIONS).flatMap((each) => Object.entries(each)));

/** An advanced component that one of the `DEFINITIONS` describes. */
export class DefinedElement extends AdvancedElement {
  protected override readonly followedOptions = FOLLOWED_OPTIONS[this.type ?? ''];

  protected override partsOf(options: Options): Part[] {
    return definitionsByName.get(this.type ?? '')?.(options, this) ?? [];
  }
}
