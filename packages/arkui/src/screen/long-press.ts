import type { Task } from '@stagesim/kernel';
import { enumOf } from '@stagesim/sdk';
import { contextMenuOpenerOf } from '../overlays/bound-overlays.ts';
import { Element } from '../tree/element.ts';
import type { UiNode } from '../tree/node.ts';
import { optionsOf } from '../values/options.ts';
import { type RecordedCall, recordedCallOf } from '../values/recorder.ts';
import { argumentOf, eventFor, touch } from './tap.ts';

/** A long press with one finger, in a gesture or a group of them. */
function findLongPress(gesture: unknown): RecordedCall | undefined {
  const recorded = recordedCallOf(gesture);
  if (recorded?.name === 'GestureGroup') return recorded.args.map(findLongPress).find(Boolean);
  const { fingers = 1 } = optionsOf(recorded?.args[0]);
  return recorded?.name === 'LongPressGesture' && fingers === 1 ? recorded : undefined;
}

function gestureOf(node: UiNode, attribute: string): Task | undefined {
  const handlers = findLongPress(argumentOf(node, attribute))?.attributes;
  if (!handlers) return undefined;
  return () => {
    for (const name of ['onAction', 'onActionEnd']) {
      node.window.call(handlers.get(name)?.[0], undefined, { ...eventFor(node), repeat: false });
    }
  };
}

function responseOf(node: UiNode): Task | undefined {
  return gestureOf(node, 'gesture') ?? (node instanceof Element ? contextMenuOpenerOf(node) : undefined);
}

/** The press that `path` would answer, innermost node first, or `undefined` if none of it takes one. */
export function longPressOn(path: readonly UiNode[]): Task | undefined {
  const priority = path.map((node) => gestureOf(node, 'priorityGesture')).findLast(Boolean);
  const parallel = path.map((node) => gestureOf(node, 'parallelGesture'));
  const responses = [priority ?? path.map(responseOf).find(Boolean), ...parallel];
  if (!responses.some(Boolean)) return undefined;
  return () => {
    const { Down, Up } = enumOf('', 'TouchType');
    touch(path, Down);
    for (const respond of responses) respond?.();
    touch(path, Up);
  };
}
