import { isFunction, type Task } from '@stagesim/kernel';
import { enumOf } from '@stagesim/sdk';
import { menuOpenerOf } from '../overlays/bound-overlays.ts';
import { Overlay } from '../overlays/overlay.ts';
import { NANOSECONDS_PER_MS } from '../tree/animations.ts';
import { Element } from '../tree/element.ts';
import type { UiNode } from '../tree/node.ts';
import { optionsOf } from '../values/options.ts';
import { type RecordedCall, recordedCallOf } from '../values/recorder.ts';

/** The first argument of an attribute. Unlike `attribute`, it ignores an option of the same name. */
export function argumentOf(node: UiNode, attribute: string): unknown {
  return node instanceof Element ? node.argumentsOf(attribute)?.[0] : node.attribute(attribute);
}

/** The event for a touch or click on a node. With no layout, every position is 0. */
export function eventFor(node: UiNode): object {
  const point = { x: 0, y: 0, windowX: 0, windowY: 0, displayX: 0, displayY: 0, screenX: 0, screenY: 0 };
  const origin = { x: 0, y: 0 };
  const finger = { ...point, id: 0, globalX: 0, globalY: 0, localX: 0, localY: 0 };
  return {
    ...point,
    timestamp: node.ui.realm.loop.now() * NANOSECONDS_PER_MS,
    source: enumOf('', 'SourceType').TouchScreen,
    target: {
      id: argumentOf(node, 'id'),
      area: { width: 0, height: 0, position: origin, globalPosition: origin },
    },
    fingerList: [finger],
    touches: [finger],
    changedTouches: [finger],
  };
}

/** The handlers of a gesture of that name that one finger makes once, alone or in a group of gestures. */
export function gestureHandlers(gesture: unknown, name: string): RecordedCall['attributes'][] {
  const call = recordedCallOf(gesture);
  if (call?.name === 'GestureGroup') return call.args.flatMap((member) => gestureHandlers(member, name));
  const { count = 1, fingers = 1 } = optionsOf(call?.args[0]);
  return call?.name === name && count === 1 && fingers === 1 ? [call.attributes] : [];
}

function caller(node: UiNode, handler: unknown): Task | undefined {
  return isFunction(handler) ? () => void node.window.call(handler, undefined, eventFor(node)) : undefined;
}

function gestureCaller(node: UiNode, attribute: string): Task | undefined {
  const taps = gestureHandlers(argumentOf(node, attribute), 'TapGesture');
  return caller(node, taps.map((handlers) => handlers.get('onAction')?.[0]).find(isFunction));
}

/** All that a node does when it wins a tap. */
function responsesOf(node: UiNode): Task[] {
  const own = node.activate?.bind(node);
  if (!(node instanceof Element)) return own ? [own] : [];
  const handler = caller(node, argumentOf(node, 'onClick')) ?? gestureCaller(node, 'gesture');
  const isMenuItem = node.type === 'MenuItem';
  const select = isMenuItem ? () => selectMenuItem(node) : undefined;
  return [own, handler, menuOpenerOf(node), select].filter((response) => response !== undefined);
}

function selectMenuItem(item: Element): void {
  const isSelected = item.attribute('selected') !== true;
  item.writeBack('selected', isSelected);
  item.fire('onChange', isSelected);
  const overlay = item.closest(Overlay);
  if (overlay?.type === 'Menu') overlay.close();
}

export function respondsToClick(node: UiNode): boolean {
  const listens = ['priorityGesture', 'parallelGesture'].some((attribute) => gestureCaller(node, attribute));
  if (listens || responsesOf(node).length > 0) return true;
  return isFunction(argumentOf(node, 'onTouch')) || node.enterText !== undefined;
}

/** Sends one `onTouch` event up `path`, until a handler stops it. */
export function touch(path: readonly UiNode[], type: unknown): void {
  let isStopped = false;
  const stopPropagation = (): void => {
    isStopped = true;
  };
  for (const node of path) {
    if (node instanceof Element && !isStopped)
      node.fire('onTouch', { ...eventFor(node), type, stopPropagation });
  }
}

/** Touches bubble up `path`, but the click goes to the innermost node that takes it. */
export function tap(path: readonly UiNode[]): void {
  const { Down, Up } = enumOf('', 'TouchType');
  const priority = path.map((node) => gestureCaller(node, 'priorityGesture')).findLast(Boolean);
  const winner = path.find((node) => responsesOf(node).length > 0);
  const parallel = path.map((node) => gestureCaller(node, 'parallelGesture'));
  // A tab changes on a tap in its bar, even where the bar's content has a handler of its own.
  const bar = path.find((node) => node.type === 'TabBar' && node !== winner);
  const responses = priority ? [priority] : [winner, bar].flatMap((node) => (node ? responsesOf(node) : []));
  touch(path, Down);
  touch(path, Up);
  for (const respond of [...responses, ...parallel]) respond?.();
}
