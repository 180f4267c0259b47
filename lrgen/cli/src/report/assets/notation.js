// How symbols, sets, productions and actions are written and linked, the same in every view.

/** @type {(symbol: SymbolId) => string} */
const symbolClass = (symbol) => (isTerminal(symbol) ? "token" : "rule");
/** @type {(symbol: SymbolId) => string} */
const symbolRoute = (symbol) => route(isTerminal(symbol) ? "tokens" : "rules", nameOf(symbol));
/** @type {(symbol: SymbolId) => HTMLElement} */
const symbolLink = (symbol) => html("a", { class: symbolClass(symbol), href: symbolRoute(symbol) }, nameOf(symbol));
/** @type {(state: StateId, text?: Content) => HTMLElement} */
const stateLink = (state, text = state) => html("a", { class: "state", href: route("states", state) }, text);
/** @type {(state: StateId, symbol: SymbolId, text: Content) => HTMLElement} */
const cellLink = (state, symbol, text) => html("a", { href: route("table", state, symbol) }, text);
/** @type {(symbols: SymbolId[], limit: number) => Content} */
const symbolList = (symbols, limit) => abridged(symbols, limit, (symbol) => [symbolLink(symbol), " "]);
/** @type {(names: string[], limit: number) => Content} */
const ruleList = (names, limit) =>
  abridged(names, limit, (name) => [html("a", { class: "rule", href: route("rules", name) }, name), " "]);

/** @type {(number: ListId) => HTMLElement} */
function tokenSet(number) {
  const tokens = [...list(number)].sort((left, right) => Number(left === END) - Number(right === END));
  return html("code", { class: "set" }, "{ ", symbolList(tokens, 12), "}");
}

/**
 * The words of a production, or of an item if there is a `dot`.
 * @type {<W>(production: ProductionId, dot: number | undefined, writeSymbol: (symbol: SymbolId) => W, dotMark: W) => (W | string)[]}
 */
function productionWords(production, dot, writeSymbol, dotMark) {
  const { target, symbols } = productions[production];
  const words = symbols.map((symbol) => writeSymbol(symbol));
  if (dot !== undefined) words.splice(dot, 0, dotMark);
  return [writeSymbol(target), "=", ...(words.length ? words : ["%empty"])];
}

/** @type {(production: ProductionId, dot?: number) => string} */
const productionText = (production, dot) => productionWords(production, dot, nameOf, "•").join(" ");

/** @type {(production: ProductionId, dot?: number) => HTMLElement} */
function productionCode(production, dot) {
  // A start symbol is lrgen's own, so it has no rule to link to.
  /** @type {(symbol: SymbolId) => boolean} */
  const isOwn = (symbol) => isStartProduction(production) && symbol === productions[production].target;
  /** @type {(symbol: SymbolId) => Content} */
  const write = (symbol) => (isOwn(symbol) ? nameOf(symbol) : symbolLink(symbol));
  return html("code", {}, joined(productionWords(production, dot, write, html("b", { class: "dot" }, "•")), " "));
}

/** @type {(production: ProductionId) => HTMLElement} */
function numberedProduction(production) {
  return html("div", { class: "production" },
    html("span", { class: "number" }, productions[production].number), productionCode(production));
}

/** @type {(action: string) => Content} */
function actionPhrase(action) {
  const kind = actionKind(action);
  /** @type {(text: string) => HTMLElement} */
  const verb = (text) => html("b", { class: kind }, text);
  const number = Number(action.replace(/^\D+/, ""));
  switch (kind) {
    case "shift": return [verb("shift"), " and go to ", stateLink(number, `state ${number}`)];
    case "reduce": return [verb("reduce"), ` by (${number}) `, productionCode(productionNumbered(number))];
    case "goto": return [verb("go to"), " ", stateLink(number, `state ${number}`)];
    default: return verb("accept");
  }
}

/**
 * What the parser does in a cell, and what it passed over.
 * @type {(cell: Cell) => Content[]}
 */
function cellPhrase({ actions, decisions }) {
  const [taken, ...others] = actions;
  return [
    taken ? actionPhrase(taken) : html("b", { class: "fault" }, "syntax error"),
    others.length > 0 && html("span", { class: "remark conflict" },
      "Conflict: it could also ", joined(others.map(actionPhrase), ", or ")),
    decisions.map(({ production, text }) => html("span", { class: "remark decided" },
      `Precedence, between shifting and (${productions[production].number}): ${text}`)),
  ];
}

/** @type {(diagnostics: Diagnostics, kind: string) => Content} */
function diagnosticCards({ shown, omitted }, kind) {
  // Headlines quote the grammar between backticks.
  /** @type {(text: string) => Content} */
  const withCode = (text) => text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? html("code", {}, part) : part));
  return [
    shown.map(({ headline, body }) => html("article", { class: `card diagnostic ${kind}` },
      html("h3", {}, withCode(headline)), html("pre", {}, body))),
    omitted > 0 && html("p", { class: "hint" }, `${numeral(omitted)} more are left out.`),
  ];
}
