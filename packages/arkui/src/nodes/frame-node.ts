import { PlatformObject } from '@stagesim/kernel';
import { parameterError } from '@stagesim/sdk';
import { observedArgument } from '../overlays/component-content.ts';
import type { Cell } from '../state/cell.ts';
import { UiNode } from '../tree/node.ts';
import type { UiRuntime } from '../tree/runtime.ts';
import { type UiWindow, windowsByContext } from '../tree/window.ts';
import { builderOf } from '../values/options.ts';

const MODULE = '@ohos.arkui.node';

const trees = new WeakMap<object, DetachedTree>();
const contents = new WeakMap<object, Set<object>>();

/** Nodes that the app holds. They live as long as their window, wherever they are shown. */
class DetachedTree extends UiNode {
  /** The FrameNodes that the app has put below it. */
  appended: object[] = [];

  constructor(window: UiWindow) {
    super(window.detachedTrees);
    window.detachedTrees.add(this);
  }

  override get shownChildren(): readonly UiNode[] {
    return [...this.children, ...this.appended.flatMap(treesOf)];
  }

  contains(other: UiNode): boolean {
    return other === this || this.appended.some((node) => trees.get(node)?.contains(other));
  }

  override dispose(): void {
    super.dispose();
    this.appended = [];
    this.window.detachedTrees.children = this.window.detachedTrees.children.filter((tree) => tree !== this);
  }
}

/** What a FrameNode or NodeContent shows. Anything else, such as a stand-in, shows nothing. */
export function treesOf(value: unknown): UiNode[] {
  const tree = trees.get(value as object);
  return tree ? [tree] : [...(contents.get(value as object) ?? [])].flatMap(treesOf);
}

function requireWindow(context: unknown): UiWindow {
  const window = windowsByContext.get(context as object);
  if (!window) throw parameterError('Parameter error. The uiContext is not a UIContext.');
  return window;
}

export class FrameNode extends PlatformObject {
  static override readonly api = `${MODULE}.FrameNode`;
  readonly #tree: DetachedTree;

  constructor(context: unknown) {
    super();
    this.#tree = new DetachedTree(requireWindow(context));
    trees.set(this, this.#tree);
  }

  appendChild(child: object): void {
    this.insertChildAfter(child, this.#tree.appended.at(-1));
  }

  /** With no sibling it becomes the first child. */
  insertChildAfter(child: object, sibling?: object): void {
    const { appended } = this.#tree;
    if (!child || appended.includes(child) || trees.get(child)?.contains(this.#tree)) return;
    appended.splice(appended.indexOf(sibling as object) + 1, 0, child);
  }

  removeChild(child: object): void {
    this.#tree.appended = this.#tree.appended.filter((each) => each !== child);
  }

  clearChildren(): void {
    this.#tree.appended = [];
  }

  dispose(): void {
    this.#tree.dispose();
  }
}

export class NodeContent extends PlatformObject {
  constructor() {
    super();
    contents.set(this, new Set());
  }

  addFrameNode(node: object): void {
    if (trees.has(node)) contents.get(this)?.add(node);
  }

  removeFrameNode(node: object): void {
    contents.get(this)?.delete(node);
  }
}

export function createBuilderNodeClass(ui: UiRuntime): unknown {
  return class BuilderNode extends PlatformObject {
    static override readonly api = `${MODULE}.BuilderNode`;
    readonly #context: unknown;
    #root: FrameNode | undefined;
    #argument: Cell | undefined;

    constructor(context: unknown) {
      super();
      requireWindow(context);
      this.#context = context;
    }

    /** Builds at once, even if no container shows the node yet. */
    build(wrapped: unknown, given?: unknown): void {
      const argument = ui.state.plainCell(given);
      this.dispose();
      this.#argument = argument;
      this.#root = new FrameNode(this.#context);
      const tree = trees.get(this.#root) as DetachedTree;
      const builder = builderOf(wrapped);
      tree.window.render(() => ui.tree.build(tree, builder, undefined, observedArgument(ui, argument)));
    }

    update(argument: unknown): void {
      const isSame = argument === this.#argument?.value;
      this.#argument?.set(argument);
      if (isSame) this.#argument?.changed();
    }

    getFrameNode(): FrameNode | null {
      return this.#root ?? null;
    }

    /** Has nothing to do, because resources are looked up each time the screen is read. */
    updateConfiguration(): void {}

    dispose(): void {
      this.#root?.dispose();
      this.#root = undefined;
    }
  };
}
