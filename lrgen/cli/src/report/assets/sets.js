// Nullable, FIRST, FOLLOW and guide sets, and whether the grammar is LL(1).

const clashesOf = groupBy(clashes, (clash) => clash.rule);

/** @type {() => HTMLElement} */
function ll1Verdict() {
  if (clashes.length === 0) {
    return html("p", { class: "verdict good" }, html("b", {}, "The grammar is LL(1)."),
      " No two productions of a rule share a token in their guide sets.");
  }
  /** @type {(rule: SymbolId) => Content} */
  const link = (rule) => [html("a", { class: "rule", href: route("sets", nameOf(rule)) }, nameOf(rule)), " "];
  return html("p", { class: "verdict notable" }, html("b", {}, "The grammar is not LL(1)."),
    " Guide sets overlap in ", html("code", {}, abridged([...clashesOf.keys()], 12, link)));
}

/** @type {(clash: Clash) => HTMLElement} */
function clashRemark(clash) {
  /** @type {(production: ProductionId) => string} */
  const number = (production) => `(${productions[production].number}) `;
  return html("div", { class: "clash" },
    abridged(list(clash.productions), 10, number), " clash on ", tokenSet(clash.tokens));
}

/** @type {(symbol: SymbolId, isTarget: boolean) => HTMLElement} */
function setsRow(symbol, isTarget) {
  const rule = nonterminal(symbol);
  /** @type {(production: ProductionId) => HTMLElement} */
  const guide = (production) =>
    html("div", { class: "guide" }, numberedProduction(production), tokenSet(productions[production].guide));
  return dataRow([
    html("code", {}, symbolLink(symbol)),
    rule.nullable ? html("b", {}, "yes") : "no",
    tokenSet(rule.first),
    tokenSet(rule.follow),
    [abridged(list(rule.productions), 10, guide), abridged(clashesOf.get(symbol) ?? [], 4, clashRemark)],
  ], isTarget);
}

/** @type {(wanted?: string) => View} */
function setsView(wanted) {
  const target = symbolsByName.get(wanted);
  const headings = ["Rule", "Nullable", "FIRST", "FOLLOW", "Productions and their guide sets"];
  /** @type {(shown: SymbolId[]) => HTMLElement} */
  const table = (shown) => dataTable(headings, shown.map((symbol) => setsRow(symbol, symbol === target)));
  return { content: [ll1Verdict(), paged(ruleSymbols, 40, table, ruleSymbols.findIndex((symbol) => symbol === target))] };
}
