// The panel is built from nodes, never from markup: labels stay text, and a strict CSP has nothing to object to.
const SVG_NAMESPACE = 'http://www.w3.org/2000/svg'

type Attributes = Readonly<Record<string, string>>

/** A piece of the panel. */
export interface Section {
  readonly element: HTMLElement
  draw(): void
}

function fill<E extends Element>(element: E, attributes: Attributes, children: (Node | string)[]): E {
  for (const name in attributes) element.setAttribute(name, attributes[name])
  element.append(...children)
  return element
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children)
}

export function svg(tag: 'svg' | 'path', attributes: Attributes = {}, ...children: Node[]): SVGElement {
  return fill(document.createElementNS(SVG_NAMESPACE, tag), attributes, children)
}

/** Strokes on a grid of 12 by 12. */
const ICONS = {
  chevron: 'M3 4.5l3 3 3-3',
  pause: 'M4 2.5v7M8 2.5v7',
  step: 'M2.5 2.5v7L7 6zM9.5 2.5v7',
  remove: 'M3 3l6 6M9 3l-6 6',
  copy: 'M4.5 4.5h6v6h-6zM1.5 7.5v-6h6',
}

export const icon = (name: keyof typeof ICONS): SVGElement =>
  svg('svg', { class: 'icon', viewBox: '0 0 12 12', 'aria-hidden': 'true' }, svg('path', { d: ICONS[name] }))

export function iconButton(name: keyof typeof ICONS, label: string, onClick: () => void): HTMLButtonElement {
  const button = html('button', { class: 'square', 'aria-label': label, title: label }, icon(name))
  button.addEventListener('click', onClick)
  return button
}

export function dropdown(
  label: string,
  choices: readonly string[],
  onChoose: (index: number) => void,
): HTMLSelectElement {
  const select = html('select', { 'aria-label': label }, ...choices.map((text) => html('option', {}, text)))
  select.addEventListener('change', () => onChoose(select.selectedIndex))
  return select
}

// These write only what differs, so that a still panel causes no layout and no announcements.

export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text
}

/** `undefined` removes the attribute. */
export function setAttribute(element: Element, name: string, value?: string | number | boolean): void {
  if (value === undefined) element.removeAttribute(name)
  else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value))
}

export function setShown(element: Element, isShown: boolean): void {
  element.toggleAttribute('hidden', !isShown)
}

export function setStyle({ style }: HTMLElement, name: string, value: string): void {
  if (style.getPropertyValue(name) !== value) style.setProperty(name, value)
}
