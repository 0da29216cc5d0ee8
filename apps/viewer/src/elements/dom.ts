type Child = Node | string;

export function find<Found extends HTMLElement = HTMLElement>(selector: string): Found {
  return document.querySelector(selector) as Found;
}

/** Strings become text nodes: nothing in the viewer parses the trace's text as markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function link(text: string, onclick: () => void): HTMLButtonElement {
  return create('button', { type: 'button', className: 'link', onclick }, text);
}

/** `tone` names a colour of the theme. */
export function tinted<Element extends HTMLElement>(element: Element, tone: string): Element {
  element.style.setProperty('--tone', `var(--${tone})`);
  return element;
}
