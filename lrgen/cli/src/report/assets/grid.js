// ACTION and GOTO as a scrolling grid. Of a large table, only the cells in sight exist.

const GRID = { rowHeight: 30, headerRows: 2, stateWidth: 62, wholeUpTo: 3000, narrowestColumn: 54, overscan: 3 };

/**
 * Each column's `symbol`, `left` edge and `width`. They are fixed, so any can be drawn alone.
 * @type {() => GridColumn[]}
 */
function measureColumns() {
  /** @type {Map<SymbolId, number>} */
  const widestCell = new Map();
  for (const state of range(0, stateCount)) {
    for (const [token, text] of tuples(states[state].resolutions, 2)) {
      widestCell.set(token, Math.max(widestCell.get(token) ?? 0, textWidth(shortened(data.texts[text], 18))));
    }
  }
  const plainCell = textWidth(`s${Math.max(stateCount, productions.length, 10)}`);
  let left = 0;
  return [...usedTokens, ...ruleSymbols].map((symbol) => {
    const content = Math.max(plainCell, widestCell.get(symbol) ?? 0, textWidth(shortened(nameOf(symbol), 24)));
    const width = Math.max(GRID.narrowestColumn, content + 22);
    left += width;
    return { symbol, left: left - width, width };
  });
}

class Grid {
  /**
   * `onPick` gets the state and the symbol of a cell that is clicked.
   * @param {(state: StateId, symbol: SymbolId) => void} onPick
   */
  constructor(onPick) {
    this.onPick = onPick;
    this.columns = measureColumns();
    this.isWhole = this.columns.length * stateCount <= GRID.wholeUpTo;
    /** @type {Place[]} */
    this.marks = [];
    this.canvas = html("div");
    this.canvas.style.width = `${GRID.stateWidth + sumOf(this.columns, (column) => column.width)}px`;
    this.canvas.style.height = `${(GRID.headerRows + stateCount) * GRID.rowHeight}px`;
    this.element = html("div", { class: "grid", tabindex: 0 }, this.canvas);
    if (!this.isWhole) {
      this.element.addEventListener("scroll", () => this.draw());
      new ResizeObserver(() => this.draw()).observe(this.element);
    }
  }

  /**
   * Highlights cells, each a `state` and maybe a `symbol`, and brings the first into sight.
   * @param {Place[]} marks
   */
  mark(marks) {
    this.marks = marks;
    if (marks.length > 0) this.reveal(marks[0]);
    this.draw();
  }

  /** @param {Place} place */
  reveal({ state, symbol }) {
    const { element } = this;
    /** @type {(scrolled: number, room: number, start: number, size: number) => number} */
    const centred = (scrolled, room, start, size) =>
      start >= scrolled && start + size <= scrolled + room ? scrolled : start - (room - size) / 2;
    const height = element.clientHeight - GRID.headerRows * GRID.rowHeight;
    element.scrollTop = centred(element.scrollTop, height, state * GRID.rowHeight, GRID.rowHeight);
    const column = this.columns.find((column) => column.symbol === symbol);
    if (!column) return;
    element.scrollLeft = centred(element.scrollLeft, element.clientWidth - GRID.stateWidth, column.left, column.width);
  }

  inSight() {
    if (this.isWhole) return { rows: range(0, stateCount), columns: this.columns };
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = this.element;
    /** @type {(y: number, beyond: number) => number} */
    const rowAt = (y, beyond) => clamp(Math.floor(y / GRID.rowHeight) + beyond, 0, stateCount);
    return {
      rows: range(rowAt(scrollTop, -GRID.overscan), rowAt(scrollTop + clientHeight, GRID.overscan)),
      columns: this.columns.filter(({ left, width }) => left + width >= scrollLeft && left <= scrollLeft + clientWidth),
    };
  }

  draw() {
    const { rows, columns } = this.inSight();
    /** @type {(width: number) => HTMLElement} */
    const sized = (width) => html("col", { style: `width: ${width}px` });
    const table = html("table", {},
      html("colgroup", {}, sized(GRID.stateWidth), columns.map((column) => sized(column.width))),
      this.header(columns),
      html("tbody", {}, rows.map((state) => this.row(state, columns))));
    table.style.width = `${GRID.stateWidth + sumOf(columns, (column) => column.width)}px`;
    this.canvas.style.paddingLeft = `${columns[0]?.left ?? 0}px`;
    this.canvas.style.paddingTop = `${(rows[0] ?? 0) * GRID.rowHeight}px`;
    this.canvas.replaceChildren(table);
  }

  /** @param {GridColumn[]} columns */
  header(columns) {
    const actions = columns.filter((column) => isTerminal(column.symbol)).length;
    /** @type {(name: string, colspan: number) => Content} */
    const part = (name, colspan) => colspan > 0 && html("th", { colspan, class: `part ${name}-part` }, name);
    /** @type {(column: GridColumn) => HTMLElement} */
    const heading = ({ symbol }) => html("th", {
      class: classes(symbol === this.marks[0]?.symbol && "in-line", symbol === END && "last-action"),
      title: nameOf(symbol),
    }, symbolLink(symbol));
    return html("thead", {},
      html("tr", {}, html("th", { class: "row-head part", rowspan: 2 }, "state"),
        part("action", actions), part("goto", columns.length - actions)),
      html("tr", {}, columns.map(heading)));
  }

  /**
   * @param {StateId} state
   * @param {GridColumn[]} columns
   */
  row(state, columns) {
    return html("tr", { class: state === this.marks[0]?.state && "in-line" },
      html("th", { class: "row-head" }, stateLink(state)),
      columns.map(({ symbol }) => this.cell(state, symbol)));
  }

  /**
   * @param {StateId} state
   * @param {SymbolId} symbol
   */
  cell(state, symbol) {
    const { actions, decisions } = cellAt(state, symbol);
    const mark = this.marks.findIndex((mark) => mark.state === state && mark.symbol === symbol);
    return html("td", {
      class: classes(
        actions.length > 1 ? "conflict" : decisions.length > 0 && "decided",
        mark === 0 ? "current" : mark > 0 && "upcoming",
        symbol === END && "last-action"),
      onclick: () => this.onPick(state, symbol),
    }, joined(actions.map((action) => html("span", { class: actionKind(action) }, action)), "/"));
  }
}
