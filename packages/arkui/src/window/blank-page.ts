import type { Diagnostic } from '@stagesim/events';
import { standInApi } from '@stagesim/sdk';
import { ExternalContent } from '../components/basic.ts';
import { StandInComponent } from '../components/stand-in.ts';
import { displayText } from '../configuration/resources.ts';
import type { Page } from '../router/page.ts';
import { StructNode } from '../structs/struct-node.ts';
import type { Element } from '../tree/element.ts';
import { isHidden, type UiNode } from '../tree/node.ts';

/** Components that show nothing but their text and their children. */
const CONTAINERS = new Set([
  ...['Column', 'Row', 'Stack', 'Flex', 'RelativeContainer', 'GridRow', 'GridCol', 'SideBarContainer'],
  ...['Scroll', 'List', 'ListItem', 'ListItemGroup', 'Grid', 'GridItem', 'WaterFlow', 'FlowItem', 'Refresh'],
  ...['Swiper', 'Tabs', 'TabContent', 'Navigation', 'NavDestination', 'NodeContainer', 'WithTheme'],
  ...['HdsNavigation', 'HdsNavDestination', 'HdsTabs', 'ContentSlot', 'Blank', 'Text', 'Span'],
]);

const isUnsimulated = (node: UiNode): node is Element =>
  node instanceof StandInComponent || node instanceof ExternalContent;

function* walk(nodes: readonly UiNode[]): Generator<UiNode> {
  for (const node of nodes) {
    if (isHidden(node)) continue;
    yield node;
    yield* walk(node.shownChildren);
  }
}

function showsSomething(node: UiNode): boolean {
  if (node.type === undefined || node instanceof StructNode || isUnsimulated(node)) return false;
  if (!CONTAINERS.has(node.type) || node.attribute('backgroundImage')) return true;
  return Boolean(displayText(node.window, node.label));
}

/** A warning, if the page in view has nothing on it. */
export function explainBlankPage(page: Page | undefined): Diagnostic | undefined {
  if (!page?.file) return undefined;
  const { ui } = page;
  const components = new Set<string>();
  for (const node of walk(page.children)) {
    if (showsSomething(node)) return undefined;
    if (isUnsimulated(node))
      components.add(standInApi(ui.realm.enter(node.componentCall.target)) ?? node.componentCall.name);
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
