import { ADVANCED_BEHAVIOURS } from '../advanced/components.ts';
import { Destination } from '../navigation/destination.ts';
import { Navigator, NavRouter } from '../navigation/links.ts';
import { Navigation } from '../navigation/navigation.ts';
import { ContentSlot, NodeContainer } from '../nodes/containers.ts';
import { Element } from '../tree/element.ts';
import type { UiNode } from '../tree/node.ts';
import type { Site } from '../tree/site.ts';
import { Canvas, Captioned, ForeignContent, Slotted, Text } from './basic.ts';
import { Checkable, CheckboxGroup } from './checkables.ts';
import { GridRow } from './grid-row.ts';
import { LazyForEach } from './lazy-for-each.ts';
import { ForEach } from './loops.ts';
import { MissingComponent } from './missing.ts';
import { Rating, Select, Slider, TextPicker } from './pickers.ts';
import { Refresh } from './refresh.ts';
import { Repeat } from './repeat.ts';
import { Scrollable } from './scrollable.ts';
import { Swiper, TabContent, Tabs } from './switchers.ts';
import { TextInput } from './text-input.ts';

type ElementClass = new (parent: UiNode, type: string, site: Site) => Element;

/** The components that are more than a node with attributes and children. */
const BEHAVIOURS: readonly (readonly [ElementClass, readonly string[]])[] = [
  ...ADVANCED_BEHAVIOURS,
  [ForEach, ['ForEach']],
  [LazyForEach, ['LazyForEach']],
  [Repeat, ['Repeat']],
  [Text, ['Text']],
  [Captioned, ['Span', 'Button', 'Hyperlink', 'Marquee', 'MenuItem', 'QRCode', 'RichText', 'Badge']],
  [Slotted, ['ListItem', 'ListItemGroup', 'MenuItemGroup']],
  [Scrollable, ['List', 'Grid', 'WaterFlow', 'Scroll']],
  [TextInput, ['TextInput', 'TextArea', 'Search']],
  [Checkable, ['Toggle', 'Checkbox', 'Radio']],
  [CheckboxGroup, ['CheckboxGroup']],
  [Slider, ['Slider']],
  [Rating, ['Rating']],
  [Select, ['Select']],
  [TextPicker, ['TextPicker']],
  [Tabs, ['Tabs']],
  [TabContent, ['TabContent']],
  [Swiper, ['Swiper']],
  [Navigation, ['Navigation']],
  [Destination, ['NavDestination']],
  [NavRouter, ['NavRouter']],
  [Navigator, ['Navigator']],
  [Refresh, ['Refresh']],
  [GridRow, ['GridRow']],
  [NodeContainer, ['NodeContainer']],
  [ContentSlot, ['ContentSlot']],
  [Canvas, ['Canvas']],
  [ForeignContent, ['Web', 'Video', 'XComponent', 'RichEditor', 'Component3D']],
  [ForeignContent, ['EmbeddedComponent', 'UIExtensionComponent', 'FormComponent', 'PluginComponent']],
];

const classes = new Map(BEHAVIOURS.flatMap(([kind, names]) => names.map((name) => [name, kind] as const)));

export function createElement(parent: UiNode, name: string, site: Site): Element {
  return new (classes.get(name) ?? Element)(parent, name, site);
}

/** For a component that is a stand-in. Those of UIDesignKit, such as HdsNavigation, dress a built-in one. */
export function createKitElement(parent: UiNode, site: Site): Element {
  const dressed = site.name.replace(/^Hds/, '');
  const kind = dressed === site.name ? undefined : classes.get(dressed);
  return new (kind ?? MissingComponent)(parent, site.name, site);
}
