// The table, with a key to its marks and the reading of one cell.

/** @type {() => HTMLElement} */
function tableKey() {
  /** @type {(style: string, sample: string, meaning: string) => HTMLElement} */
  const entry = (style, sample, meaning) => html("span", {}, html("code", { class: style }, sample), " ", meaning);
  return html("p", { class: "key" },
    entry("shift", "s2", "shift, go to state 2"),
    entry("reduce", "r3", "reduce by production 3"),
    entry("accept", "acc", "accept"),
    entry("decided", "r1", "decided by precedence"),
    entry("conflict", "s4/r1", "conflict; the first is taken"));
}

/** @type {(wantedState?: string, wantedSymbol?: string) => View} */
function tableView(wantedState, wantedSymbol) {
  const reading = html("p", { class: "reading", "aria-live": "polite" }, "Click a cell to read it.");
  const grid = new Grid((state, symbol) => {
    history.replaceState(null, "", route("table", state, symbol));
    pick(state, symbol);
  });
  /** @type {(state: StateId, symbol: SymbolId) => void} */
  const pick = (state, symbol) => {
    if (grid.columns.some((column) => column.symbol === symbol)) {
      const cell = cellAt(state, symbol);
      const isUnused = !isTerminal(symbol) && cell.actions.length === 0;
      replaceContent(reading, "In ", stateLink(state, `state ${state}`), " on ", html("code", {}, symbolLink(symbol)),
        ": ", isUnused ? "the parser never looks here" : cellPhrase(cell));
    }
    grid.mark([{ state, symbol }]);
  };
  const state = Number(wantedState);
  return {
    content: [
      tableKey(),
      reading,
      html("div", { class: "table-view" }, grid.element,
        html("aside", { class: "card" }, html("h3", {}, "Productions"),
          paged(alternatives, 100, (shown) => shown.map(numberedProduction)))),
    ],
    onShown: () => (states[state] ? pick(state, Number(wantedSymbol)) : grid.draw()),
  };
}
