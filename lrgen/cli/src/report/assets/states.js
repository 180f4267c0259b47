// The states: their items, where they lead, and what leads to them.

/** @type {(item: Item) => HTMLElement} */
function itemLine({ production, dot, isKernel, lookahead }) {
  return html("div", { class: classes("item", !isKernel && "closure") },
    productionCode(production, dot), lookahead !== undefined && tokenSet(lookahead));
}

/** @type {(state: StateId, isTarget: boolean) => HTMLElement} */
function stateCard(state, isTarget) {
  const items = itemsOf(state);
  /** @type {(transition: Transition) => HTMLElement} */
  const transition = ({ symbol, target }) => html("a", { class: "chip", href: route("states", target) },
    html("code", { class: symbolClass(symbol) }, nameOf(symbol)), ` → ${target}`);
  /** @type {(resolution: [SymbolId, Cell]) => HTMLElement} */
  const resolution = ([token, cell]) => html("p", { class: "contest" },
    cellLink(state, token, ["On ", html("code", {}, nameOf(token))]), ": ", cellPhrase(cell));
  const conflictsFirst = [...resolutionsOf(state)].sort(([, left], [, right]) => right.actions.length - left.actions.length);
  const predecessors = predecessorsOf(state);
  return html("article", { class: classes("card", isTarget && "target") },
    html("h3", {}, `State ${state}`, hasConflict(state) && html("span", { class: "badge fault" }, "conflict"),
      html("a", { class: "aside", href: route("table", state) }, "table row")),
    abridged(items.filter((item) => item.isKernel), 20, itemLine),
    abridged(items.filter((item) => !item.isKernel), 12, itemLine),
    html("div", { class: "chips" }, abridged(transitionsOf(state), 16, transition)),
    abridged(conflictsFirst, 4, resolution),
    predecessors.length > 0 && html("p", { class: "hint" },
      "Reached from ", abridged(predecessors, 12, (source) => [stateLink(source), " "])));
}

/** @type {(wanted?: string) => View} */
function statesView(wanted) {
  const target = Number(wanted);
  /** @type {(shown: StateId[]) => HTMLElement} */
  const cards = (shown) => html("div", { class: "cards even" }, shown.map((state) => stateCard(state, state === target)));
  return {
    content: [
      html("p", { class: "hint" }, "Kernel items come first; closure items are shaded. A set after an item is its lookahead."),
      paged(range(0, stateCount), 50, cards, target),
    ],
  };
}
