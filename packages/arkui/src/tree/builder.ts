import { isFunction, type Task } from '@stagesim/kernel';
import { isStandIn } from '@stagesim/sdk';
import { createElement, createKitElement } from '../components/index.ts';
import type { UiRuntime } from '../runtime.ts';
import { stateError } from '../state/errors.ts';
import type { State } from '../state/state.ts';
import { Effect } from './effect.ts';
import type { Element } from './element.ts';
import { UiNode } from './node.ts';
import { componentNameOf, createRecorder } from './recorder.ts';
import { type Props, type Site, unbound } from './site.ts';
import { isStruct } from './structs.ts';
import { ViewNode } from './view.ts';

/** The number of the arm of an `if` that holds, and its content. */
type Arm = readonly [number: number, content: Task];

/** Turns the statements of UI syntax that are running into nodes. */
export class Builder {
  readonly #ui: UiRuntime;
  /** Where statements put their nodes. There is none while arguments are evaluated or handlers run. */
  #parent: UiNode | undefined;
  #described: Element | undefined;
  #attributes: object | undefined;
  /** Structs that have been made and not yet built. */
  #newViews: ViewNode[] = [];

  constructor(ui: UiRuntime) {
    this.#ui = ui;
  }

  /** The receiver of every chain of attributes. It gives them to the element being described. */
  get attributes(): object {
    this.#attributes ??= createRecorder(this.#ui.realm, (name, args) => {
      if (name === '__apply') this.apply(args[0], undefined, []);
      else this.#described?.setAttribute(name, args);
    });
    return this.#attributes;
  }

  /** Calls an app function within the running call into the app, so that what it throws passes on. */
  apply(target: unknown, self: unknown, args: readonly unknown[]): unknown {
    const { realm } = this.#ui;
    return isFunction(target) ? realm.global.Reflect.apply(target, self, realm.adopt(args)) : undefined;
  }

  within<Result>(parent: UiNode | undefined, work: () => Result): Result {
    const outer = this.#parent;
    this.#parent = parent;
    try {
      return this.#ui.state.reactor.track(undefined, work);
    } finally {
      this.#parent = outer;
    }
  }

  /** Runs a builder function, whose nodes become children of `parent`. */
  build(parent: UiNode, builder: unknown, self?: unknown, ...args: unknown[]): void {
    if (builder) this.within(parent, () => this.apply(builder, self, args));
  }

  describe(element: Element, chain: Task): void {
    const outer = this.#described;
    this.#described = element;
    try {
      chain();
    } finally {
      this.#described = outer;
    }
  }

  /** Gives the structs that `work` made. A device builds them only after their parent. */
  collectViews(work: Task): ViewNode[] {
    const outer = this.#newViews;
    const views: ViewNode[] = [];
    this.#newViews = views;
    try {
      work();
    } finally {
      this.#newViews = outer;
    }
    return views;
  }

  addView(view: ViewNode): void {
    view.mount();
    this.#newViews.push(view);
  }

  /** A @Builder that is called as an argument gives its body, for the component to run when it wants. */
  runBuilder(body: Task): Task | undefined {
    if (!this.#parent) return body;
    body();
    return undefined;
  }

  node(site: Site): void {
    const parent = this.#parent;
    if (!parent) return;
    const target = site.target();
    const component = componentNameOf(target);
    if (component) {
      parent.add(createElement(parent, component, site)).mount();
    } else if (isStruct(target)) {
      this.addView(parent.add(new ViewNode(parent, target, site)));
    } else if (isStandIn(target)) {
      // The call reports the stand-in. Its children are the app's own, so they are built.
      this.apply(target, undefined, []);
      parent.add(createKitElement(parent, site)).mount();
    } else if (isFunction(target)) {
      this.#callBuilder(target, site);
      site.children?.();
    } else if (!site.isOptional) {
      throw new TypeError(`${site.name} is not callable`);
    }
  }

  branch(self: unknown, choose: () => Arm | undefined): void {
    if (!this.#parent) return;
    const node = this.#parent.add(new UiNode(this.#parent));
    let current: number | undefined;
    new Effect(node, self, () => {
      const arm = choose();
      if (arm?.[0] === current) return;
      current = arm?.[0];
      node.clear();
      this.build(node, arm?.[1]);
    }).run();
  }

  /** A lone object literal is passed by reference. Anything else is a value, read this once. */
  #callBuilder(target: unknown, { self, name, receiver, props, args }: Site): void {
    const values = this.within(undefined, () => {
      const rest = Array.from(args?.() ?? [], unbound);
      if (!props) return rest;
      const first = byReference(this.#ui.state, name, props);
      return args ? [{ ...first }, ...rest] : [first];
    });
    this.apply(target, receiver ? receiver() : self, values);
  }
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
