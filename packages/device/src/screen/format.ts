import type { ScreenContent, ScreenNode } from '@stagesim/arkui';
import { escapeControls } from '@stagesim/events';

const LISTED_AT_MOST = 40;

/** The text in double quotes, on one line, and with no character that a terminal would obey. */
export function quote(text: string): string {
  return escapeControls(JSON.stringify(text));
}

const word = (text: string): string => (/^[\p{L}\p{N}_./:-]+$/u.test(text) ? text : quote(text));

/** Such as `Button #save "Save" disabled`. */
export function describeNode({ type, id, text, hint, value, isEnabled, parent }: ScreenNode): string {
  const parts = [
    type,
    id !== undefined && `#${word(id)}`,
    text !== undefined && quote(text),
    hint && `(${word(hint)})`,
    value !== undefined && `= ${typeof value === 'string' ? quote(value) : value}`,
    !isEnabled && parent?.isEnabled !== false && 'disabled',
  ];
  return parts.filter(Boolean).join(' ');
}

export function formatTree({ layers, toast }: ScreenContent): string {
  const linesOf = (node: ScreenNode, indent: string): string[] => [
    indent + describeNode(node),
    ...node.children.flatMap((child) => linesOf(child, `${indent}  `)),
  ];
  const lines = layers.flatMap((layer) => linesOf(layer, ''));
  return [...lines, ...(toast === undefined ? [] : [`Toast ${quote(toast)}`])].join('\n');
}

/** The nodes that a query could name, for an error message. */
export function listNodes(nodes: readonly ScreenNode[]): string {
  const named = nodes.filter((node) => node.id || node.text || node.hint || node.value !== undefined);
  const lines = named.slice(0, LISTED_AT_MOST).map((node) => `  ${describeNode(node)}`);
  const more = named.length - lines.length;
  return (
    [...lines, ...(more > 0 ? [`  and ${more} more`] : [])].join('\n') || '  nothing with an id or a text'
  );
}
