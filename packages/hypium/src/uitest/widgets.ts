import type { AbilitySystem, SystemDialog } from '@stagesim/ability-runtime';
import { readScreen, type ScreenNode } from '@stagesim/arkui';

/** What UiTest sees of a component at one moment. */
export interface Widget {
  /** The same for as long as the component keeps its place. */
  readonly place: string;
  readonly bundleName: string;
  readonly attributes: Readonly<Record<string, string | boolean>>;
  click(): void;
  enter(text: string): void;
  longPress?(): void;
  scroll?(edge: 'start' | 'end'): void;
}

const CHECKABLE = ['Toggle', 'Checkbox', 'Radio'];
const SCROLLABLE = ['Scroll', 'List', 'Grid', 'WaterFlow', 'Swiper'];
const CONSENT = { zh: ['不允许', '允许'], en: ["Don't allow", 'Allow'] } as const;

function attributesOf(node: ScreenNode): Widget['attributes'] {
  const description = node.attribute('accessibilityDescription');
  const isCheckable = CHECKABLE.includes(node.type);
  return {
    text: node.takesInput && typeof node.value === 'string' ? node.value : (node.text ?? ''),
    id: node.id ?? '',
    type: node.type,
    hint: node.takesInput ? (node.hint ?? '') : '',
    description: typeof description === 'string' ? description : '',
    enabled: node.isEnabled,
    clickable: node.isClickable,
    checkable: isCheckable,
    checked: isCheckable && node.value === true,
    selected: node.attribute('selected') === true,
    scrollable: SCROLLABLE.includes(node.type),
  };
}

function widgetsFrom(nodes: readonly ScreenNode[], place: string, bundleName: string): Widget[] {
  return nodes.flatMap((node, index) => {
    const widget: Widget = {
      place: `${place}/${node.type}${index}`,
      bundleName,
      attributes: attributesOf(node),
      click: () => node.click(),
      enter: (text) => node.enter(text),
      longPress: () => node.longPress(),
      scroll: (edge) => node.scroll(edge),
    };
    return [widget, ...widgetsFrom(node.children, widget.place, bundleName)];
  });
}

function systemWidget(type: string, text: string, click?: () => void): Widget {
  return {
    place: `system/${type}/${text}`,
    bundleName: '',
    attributes: {
      type,
      text,
      id: '',
      hint: '',
      description: '',
      enabled: true,
      clickable: click !== undefined,
    },
    click: () => click?.(),
    enter: () => undefined,
  };
}

/** A system dialog shows as its buttons. */
function dialogWidgets(system: AbilitySystem, dialog: SystemDialog): Widget[] {
  const button = (text: string, accepted: readonly string[]): Widget =>
    systemWidget('Button', text, () => system.loop.post(() => system.dialogs.answer(accepted)));
  if (dialog.kind === 'chooser') return dialog.options.map((option) => button(option, [option]));
  const [deny, allow] = CONSENT[system.configuration.language.startsWith('zh') ? 'zh' : 'en'];
  return [button(deny, []), button(allow, dialog.options)];
}

/** Everything that a finger could reach, in the order of the source. */
export function readWidgets(system: AbilitySystem): Widget[] {
  const dialog = system.dialogs.current;
  if (dialog) return dialogWidgets(system, dialog);
  const { top } = system.missions;
  const { layers, page, toast } = readScreen(system);
  const reachable = layers.filter(({ coveredBy }) => !coveredBy);
  return [
    ...widgetsFrom(reachable, `${top?.id}:${page}`, top?.component.app.bundleName ?? ''),
    ...(toast === undefined ? [] : [systemWidget('Toast', toast)]),
  ];
}
