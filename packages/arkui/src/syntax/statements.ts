import { isFunction, type Task } from '@stagesim/kernel';
import { isStandIn } from '@stagesim/sdk';
import { createElement, createStandInElement } from '../components/registry.ts';
import { stateError } from '../state/errors.ts';
import type { State } from '../state/state.ts';
import { isStruct } from '../structs/struct.ts';
import { StructNode } from '../structs/struct-node.ts';
import { type ComponentCall, type Props, unbound } from '../tree/component-call.ts';
import { Effect } from '../tree/effect.ts';
import { UiNode } from '../tree/node.ts';
import type { UiRuntime } from '../tree/runtime.ts';
import { componentNameOf } from '../values/recorder.ts';

/** The number of the branch of an `if` whose condition holds, and its content. */
type Branch = readonly [number: number, content: Task];

/** A statement that calls a built-in component, a struct or a builder. */
export function runComponentCall(ui: UiRuntime, call: ComponentCall): void {
  const { parent } = ui.tree;
  if (!parent) return;
  const target = call.target();
  const component = componentNameOf(target);
  if (component) {
    parent.add(createElement(parent, component, call)).mount();
  } else if (isStruct(target)) {
    ui.tree.mountDeferred(parent.add(new StructNode(parent, target, call)));
  } else if (isStandIn(target)) {
    // Calling the stand-in reports it. Its children are the app's own, so they are built.
    ui.apply(target);
    parent.add(createStandInElement(parent, call)).mount();
  } else if (isFunction(target)) {
    const args = ui.tree.within(undefined, () => builderArguments(ui.state, call));
    ui.apply(target, call.receiver ? call.receiver() : call.self, ...args);
    call.children?.();
  } else if (!call.isOptional) {
    throw new TypeError(`${call.name} is not callable`);
  }
}

/** An `if` statement. Its content is built anew whenever another branch is chosen. */
export function runIf({ tree }: UiRuntime, self: unknown, choose: () => Branch | undefined): void {
  if (!tree.parent) return;
  const node = tree.parent.add(new UiNode(tree.parent));
  let current: number | undefined;
  new Effect(node, self, () => {
    const [number, content] = choose() ?? [];
    if (number === current) return;
    current = number;
    node.clear();
    tree.build(node, content);
  }).run();
}

/** An object literal that is the only argument is passed by reference. Anything else is read once. */
function builderArguments(state: State, { name, props, args }: ComponentCall): unknown[] {
  const rest = Array.from(args?.() ?? [], unbound);
  if (!props) return rest;
  const first = byReference(state, name, props);
  return args ? [{ ...first }, ...rest] : [first];
}

/** Follows makeBuilderParameterProxy in arkui_ace_engine, pu_builder_proxy.ts. */
function byReference(state: State, builder: string, props: Props): object {
  const accessors = Object.entries(props).map(([name, read]) => {
    const set = (): void => {
      const message = `@Builder '${builder}': Invalid attempt to set(write to) parameter '${name}' error!`;
      throw stateError(state, 'SET_IN_BUILDER', message);
    };
    return [name, { get: () => unbound(read()), set, enumerable: true, configurable: true }];
  });
  return Object.defineProperties({}, Object.fromEntries(accessors));
}
