// Small helpers that create the HTML and SVG elements of the report.

type Child = Node | string;

function fill<T extends Element>(
  node: T,
  attributes: Record<string, string | number>,
  children: readonly Child[],
): T {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  // Strings become text nodes, so users' text is never read as markup.
  node.append(...children);
  return node;
}

export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Record<string, string | number> = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(
  tag: string,
  attributes: Record<string, string | number> = {},
  ...children: Child[]
): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function button(label: string, onClick: () => void): HTMLButtonElement {
  const node = html('button', { type: 'button' }, label);
  node.addEventListener('click', onClick);
  return node;
}

export function badge(status: string): HTMLElement {
  return html('span', { class: `badge ${status}` }, status);
}

export function section(id: string, title: string, ...children: Child[]): HTMLElement {
  return html(
    'section',
    { id, 'aria-labelledby': `${id}-title` },
    html('h2', { id: `${id}-title` }, title),
    ...children,
  );
}
