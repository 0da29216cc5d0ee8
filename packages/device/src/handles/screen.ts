import { readScreen, type ScreenContent, type ScreenNode } from '@stagesim/arkui';
import { failure, nearestName } from '@stagesim/events';
import { toHost } from '@stagesim/kernel';
import { joinWords } from '../actions/step-text.ts';
import type { Screen, ScreenElement, ScreenQuery } from '../api/screen.ts';
import { checkValue, type Rule, rules } from '../checks/rules.ts';
import { describeNode, formatTree, listNodes, quote } from '../screen/format.ts';
import { checkQuery, describeQuery, matchesOf, nodesOf } from '../screen/queries.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { showState } from './visible-state.ts';

/** What an action needs of its target. */
interface Need {
  readonly noun: string;
  readonly accepts: (node: ScreenNode) => boolean;
  /** Where to look if the match itself will not do. */
  readonly lookIn?: typeof ancestorsOf;
}

const INPUT: Need = { noun: 'an input', accepts: (node) => node.takesInput };
const TOGGLE: Need = {
  noun: 'a Toggle, Checkbox or Radio',
  accepts: (node) => typeof node.value === 'boolean',
};

const LONG_PRESS: Need = {
  noun: 'in anything that takes a long press',
  accepts: (node) => node.takesLongPress,
  lookIn: ancestorsOf,
};
const SCROLLABLE: Need = {
  noun: 'in a List, Grid, WaterFlow, Scroll or Swiper',
  accepts: (node) => node.isScrollable,
  lookIn: ancestorsOf,
};
const REFRESH: Need = { noun: 'in a Refresh', accepts: (node) => node.isRefreshable, lookIn: ancestorsOf };
const EDGE: Rule = { expected: "'start' or 'end'", accepts: (value) => value === 'start' || value === 'end' };

function ancestorsOf({ parent }: ScreenNode): ScreenNode[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

export function createScreen(simulation: Simulation): Screen {
  return new ScreenHandle(simulation);
}

class ScreenHandle implements Screen {
  readonly #simulation: Simulation;

  constructor(simulation: Simulation) {
    this.#simulation = simulation;
    showState(this, ['page', 'tree', 'toasts']);
  }

  get page(): string | undefined {
    return this.#read().page;
  }

  get tree(): string {
    return formatTree(this.#read());
  }

  get texts(): string[] {
    const nodes = this.#read().layers.flatMap((layer) => [...layer.walk()]);
    return nodes.flatMap(({ type, text }) => (text && type !== 'Span' ? [text] : []));
  }

  get toasts(): string[] {
    return this.#simulation.trace.events.flatMap((event) => (event.type === 'toast' ? [event.message] : []));
  }

  find(query: ScreenQuery): ScreenElement | undefined {
    const [first] = this.#matches(query);
    return first && elementOf(first);
  }

  findAll(query: ScreenQuery): ScreenElement[] {
    return this.#matches(query).map(elementOf);
  }

  async click(query: ScreenQuery): Promise<void> {
    await this.#act(stepOf('click', query), query, undefined, (node) => {
      if (!node.isClickable) this.#warnOfNoHandler(node);
      node.click();
    });
  }

  async type(query: ScreenQuery, text: string): Promise<void> {
    checkValue('The text to type', text, rules.string);
    await this.#act(stepOf('type', query, text), query, INPUT, (node) => {
      const expected = node.refuse(text);
      if (expected !== undefined) {
        const message = `${describeNode(node)} cannot take ${quote(text)}.`;
        throw failure('run', { code: 'WRONG_VALUE', message, remedy: `Give it ${expected}.` });
      }
      node.enter(text);
    });
  }

  async toggle(query: ScreenQuery, on?: boolean): Promise<void> {
    if (on !== undefined) checkValue('The state to toggle to', on, rules.boolean);
    await this.#act(stepOf('toggle', query), query, TOGGLE, (node) => {
      if (node.value !== on) node.click();
    });
  }

  async longPress(query: ScreenQuery): Promise<void> {
    await this.#act(stepOf('long-press', query), query, LONG_PRESS, (node) => node.longPress());
  }

  async scroll(query: ScreenQuery, edge: 'start' | 'end'): Promise<void> {
    checkValue('The edge to scroll to', edge, EDGE);
    await this.#act(stepOf('scroll', query, edge), query, SCROLLABLE, (node) => node.scroll(edge));
  }

  async pullToRefresh(query: ScreenQuery): Promise<void> {
    await this.#act(stepOf('pull-to-refresh', query), query, REFRESH, (node) => node.pull());
  }

  toString(): string {
    return this.tree;
  }

  toJSON(): string {
    return this.tree;
  }

  [Symbol.iterator](): Iterator<string> {
    return this.texts.values();
  }

  #read(): ScreenContent {
    return readScreen(this.#simulation.system);
  }

  #matches(query: ScreenQuery): ScreenNode[] {
    checkQuery(query);
    return matchesOf(this.#read(), query);
  }

  #act(
    step: string,
    query: ScreenQuery,
    need: Need | undefined,
    act: (node: ScreenNode) => void,
  ): Promise<void> {
    return this.#simulation.act(step, () => act(targetOf(this.#read(), query, need)));
  }

  #warnOfNoHandler(node: ScreenNode): void {
    this.#simulation.system.diagnose({
      severity: 'warning',
      code: 'CLICK_NOT_HANDLED',
      message: `Neither ${describeNode(node)} nor anything around it handles a click.`,
      remedy:
        'Click the component that has the onClick. With no layout, a click does not reach siblings that overlap.',
    });
  }
}

/** The action as the trace shows it, in the step language where that can say it. */
function stepOf(name: string, query: ScreenQuery, ...values: string[]): string {
  checkQuery(query);
  const words = values.flatMap((value) => (value.endsWith('\n') ? [value.slice(0, -1), '--enter'] : [value]));
  return joinWords([name, wordOf(query), ...words]);
}

function wordOf(query: ScreenQuery): string {
  if (typeof query === 'string') return query;
  return Object.keys(query).join() === 'id' ? `#${query.id}` : describeQuery(query);
}

function elementOf(node: ScreenNode): ScreenElement {
  const { type, id, text, value, isEnabled } = node;
  const element = { type, id, text, value, enabled: isEnabled, children: node.children.map(elementOf) };
  // Not enumerable, so that an element can be compared and printed as data.
  const attribute = { value: (name: string): unknown => toHost(node.attribute(name)) };
  return Object.defineProperty(element, 'attribute', attribute) as typeof element & ScreenElement;
}

function targetOf(content: ScreenContent, query: ScreenQuery, need: Need | undefined): ScreenNode {
  const matches = matchesOf(content, query);
  const [first] = matches;
  if (!first) throw notOnScreen(content, query);
  // Of a title and a button that say the same, the button is meant.
  const clickable = matches.find((node) => node.isClickable && !node.coveredBy);
  const target = need ? matches.map((node) => nearest(node, need)).find(Boolean) : (clickable ?? first);
  if (!target) {
    const suitable = nodesOf(content).filter((node) => need?.accepts(node));
    const remedy = `Name one of these:\n${listNodes(need?.lookIn ? suitable.flatMap((node) => [...node.walk()]) : suitable)}`;
    throw failure('run', {
      code: 'WRONG_COMPONENT',
      message: `${describeNode(first)} is not ${need?.noun}.`,
      remedy,
    });
  }
  if (target.isEnabled && !target.coveredBy) return target;
  throw failure('run', {
    code: 'COMPONENT_UNREACHABLE',
    message: `${describeNode(target)} ${target.coveredBy ? `lies under an open ${target.coveredBy}` : 'is not enabled'}.`,
    remedy: target.coveredBy ? 'Answer that first, or press back.' : 'Do what makes the app enable it first.',
  });
}

/** The node itself, or the only suitable one in it or beside it, as a label is beside its input. */
function nearest(node: ScreenNode, { accepts, lookIn }: Need): ScreenNode | undefined {
  if (accepts(node)) return node;
  if (lookIn) return lookIn(node).find(accepts);
  const found = [node, node.parent].map((scope) => [...(scope?.walk() ?? [])].filter(accepts));
  return found.find((nodes) => nodes.length === 1)?.[0];
}

export function notOnScreen(content: ScreenContent, query: ScreenQuery): Error {
  const message = `Nothing on screen matches ${describeQuery(query)}.`;
  if (content.layers.length === 0) {
    const remedy =
      'No page is shown. Launch an app, answer any system dialog, or see the diagnostics for why none loaded.';
    return failure('run', { code: 'NOT_ON_SCREEN', message, remedy });
  }
  const nodes = nodesOf(content);
  const names = nodes.flatMap(({ id, text, hint }) => [id, text, hint]).filter((name) => name !== undefined);
  const near = typeof query === 'string' ? nearestName(query, names) : undefined;
  const remedy = `${near ? `Did you mean ${quote(near)}? ` : ''}${content.page} shows:\n${listNodes(nodes)}`;
  return failure('run', { code: 'NOT_ON_SCREEN', message, remedy });
}
