// Building blocks of the page. Strings only ever become text nodes, so no name can be markup.

/** @type {(element: Element, content: Content) => void} */
function append(element, content) {
  if (Array.isArray(content)) content.forEach((child) => append(element, child));
  else if (content instanceof Node) element.append(content);
  else if (content !== undefined && content !== null && content !== false) element.append(String(content));
}

/** @type {<E extends Element>(element: E, attributes: Attributes, children: Content[]) => E} */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) element.setAttribute(name, String(value));
  }
  append(element, children);
  return element;
}

/** @type {<T extends keyof HTMLElementTagNameMap>(tag: T, attributes?: Attributes, ...children: Content[]) => HTMLElementTagNameMap[T]} */
function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/** @type {(tag: string, attributes?: Attributes, ...children: Content[]) => SVGElement} */
function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @type {(element: Element, ...children: Content[]) => void} */
function replaceContent(element, ...children) {
  element.replaceChildren();
  append(element, children);
}

/** @type {(...names: (string | false)[]) => string} */
const classes = (...names) => names.filter(Boolean).join(" ");
/** @type {(...parts: (string | number)[]) => string} */
const route = (...parts) => "#" + parts.map(encodeURIComponent).join("/");
/** @type {(items: Content[], separator: string) => Content[]} */
const joined = (items, separator) => items.map((item, index) => (index ? [separator, item] : item));
/** @type {(count: number) => string} */
const numeral = (count) => count.toLocaleString("en");
/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${numeral(count)} ${noun}${count === 1 ? "" : "s"}`;
/** @type {(value: number, least: number, most: number) => number} */
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));
/** @type {<T>(items: T[], measure: (item: T) => number) => number} */
const sumOf = (items, measure) => items.reduce((sum, item) => sum + measure(item), 0);
/** @type {<T>(items: T[], measure: (item: T) => number) => number} */
const maxOf = (items, measure) => items.reduce((most, item) => Math.max(most, measure(item)), 0);

/** @type {(text: string, longest: number) => string} */
function shortened(text, longest) {
  const characters = [...text];
  return characters.length > longest ? characters.slice(0, longest - 1).join("") + "…" : text;
}

const ruler = present(document.createElement("canvas").getContext("2d"));
ruler.font = getComputedStyle(document.documentElement).getPropertyValue("--drawing-font");
/** The width of `text` in drawings and in the table. */
const textWidth = memoized((/** @type {string} */ text) => Math.ceil(ruler.measureText(text).width));

/** @type {(headings: string[], rows: Content) => HTMLElement} */
function dataTable(headings, rows) {
  return html("table", { class: "data" },
    html("thead", {}, html("tr", {}, headings.map((heading) => html("th", {}, heading)))),
    html("tbody", {}, rows));
}

/** @type {(cells: Content[], isTarget?: boolean) => HTMLElement} */
function dataRow(cells, isTarget = false) {
  return html("tr", { class: isTarget && "target" }, cells.map((cell) => html("td", {}, cell)));
}

/**
 * The first `limit` of `items`, with a button that renders the others.
 * @type {<T>(items: T[], limit: number, render: (item: T) => Content) => Content}
 */
function abridged(items, limit, render) {
  if (items.length <= limit + 2) return items.map(render);
  /** @type {() => void} */
  const expand = () => button.replaceWith(html("span", { class: "rest" }, items.slice(limit).map(render)));
  const button = html("button", { class: "more", onclick: expand }, `${numeral(items.length - limit)} more`);
  return [items.slice(0, limit).map(render), button];
}

/**
 * Renders one page of `items` at a time, at first the one that holds index `wanted`.
 * @type {<T>(items: T[], pageSize: number, renderPage: (shown: T[]) => Content, wanted?: number) => HTMLElement}
 */
function paged(items, pageSize, renderPage, wanted = 0) {
  const container = html("div");
  const pages = Math.ceil(items.length / pageSize);
  /** @type {(page: number) => void} */
  const turnTo = (page) => {
    show(page);
    container.scrollIntoView();
  };
  /** @type {(page: number) => HTMLElement} */
  const menu = (page) => {
    const select = html("select", { "aria-label": "Page" },
      range(0, pages).map((other) => html("option", { selected: other === page }, `Page ${other + 1} of ${pages}`)));
    select.addEventListener("change", () => turnTo(select.selectedIndex));
    return select;
  };
  /** @type {(page: number) => Content} */
  const pager = (page) => pages > 1 && html("div", { class: "pager" },
    html("button", { disabled: page === 0, onclick: () => turnTo(page - 1) }, "Previous"),
    menu(page),
    html("button", { disabled: page === pages - 1, onclick: () => turnTo(page + 1) }, "Next"));
  /** @type {(page: number) => void} */
  const show = (page) => {
    const shown = items.slice(page * pageSize, (page + 1) * pageSize);
    replaceContent(container, pager(page), renderPage(shown), pager(page));
  };
  show(clamp(Math.floor(wanted / pageSize) || 0, 0, pages - 1));
  return container;
}
