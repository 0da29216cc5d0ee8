import type { Diagnostic } from '@stagesim/events';
import { standInApi } from '@stagesim/sdk';
import { ForeignContent } from '../components/basic.ts';
import { MissingComponent } from '../components/missing.ts';
import { isHidden } from '../screen/screen-node.ts';
import type { Element } from '../tree/element.ts';
import type { UiNode } from '../tree/node.ts';
import { ViewNode } from '../tree/view.ts';
import { textOf } from './text.ts';
import type { UiWindow } from './ui-window.ts';

/** Components that show nothing but their text and their children. */
const CONTAINERS = new Set([
  ...['Column', 'Row', 'Stack', 'Flex', 'RelativeContainer', 'GridRow', 'GridCol', 'SideBarContainer'],
  ...['Scroll', 'List', 'ListItem', 'ListItemGroup', 'Grid', 'GridItem', 'WaterFlow', 'FlowItem', 'Refresh'],
  ...['Swiper', 'Tabs', 'TabContent', 'Navigation', 'NavDestination', 'NodeContainer', 'WithTheme'],
  ...['HdsNavigation', 'HdsNavDestination', 'HdsTabs', 'ContentSlot', 'Blank', 'Text', 'Span'],
]);

const isUnsimulated = (node: UiNode): node is Element =>
  node instanceof MissingComponent || node instanceof ForeignContent;

function* walk(nodes: readonly UiNode[]): Generator<UiNode> {
  for (const node of nodes) {
    if (isHidden(node)) continue;
    yield node;
    yield* walk(node.shownChildren);
  }
}

function showsSomething(node: UiNode): boolean {
  if (node.type === undefined || node instanceof ViewNode || isUnsimulated(node)) return false;
  if (!CONTAINERS.has(node.type) || node.attribute('backgroundImage')) return true;
  return Boolean(textOf(node.window, node.label));
}

/** A warning, if the page in view has nothing on it. */
export function explainBlankPage(window: UiWindow): Diagnostic | undefined {
  const { ui, overlays, router } = window;
  const page = router.top;
  if (!page?.file || overlays.shown.length > 0) return undefined;
  const components = new Set<string>();
  for (const node of walk(page.children)) {
    if (showsSomething(node)) return undefined;
    if (isUnsimulated(node)) components.add(standInApi(ui.realm.enter(node.site.target)) ?? node.site.name);
  }

  const blank = { severity: 'warning', code: 'BLANK_PAGE', file: page.file, line: 1 } as const;
  const message = `The page "${page.url}" has nothing on it`;
  if (components.size === 0) {
    const remedy = 'Check the conditions and lists in its build(), and the state that they read.';
    return { ...blank, message: `${message}.`, remedy };
  }
  const { file, line, column } = ui.process.platform.standInUses.find(({ api }) => components.has(api)) ?? {};
  return {
    ...blank,
    ...(file && { file, line, column }),
    message: `${message}. Its content would come from ${[...components].join(', ')}, for which there is only an empty stand-in.`,
    remedy:
      'If the component is from a package, install that with ohpm. Otherwise test this page on a device.',
  };
}
