type Tags = HTMLElementTagNameMap;
export type Child = Node | string | false | undefined;

export const byId = (id: string): HTMLElement => document.getElementById(id)!;

/** Replaces an element's content. A string becomes a text node, and is never parsed. */
export function fill<Parent extends Element>(parent: Parent, ...children: Child[]): Parent {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
  return parent;
}

export function element<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Tags[Tag]>,
  ...children: Child[]
): Tags[Tag] {
  return fill(Object.assign(document.createElement(tag), properties), ...children);
}

export const button = (label: string, onclick: () => unknown, className = ''): HTMLButtonElement =>
  element('button', { type: 'button', className, onclick }, label);
