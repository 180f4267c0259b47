// The rules: a diagram of each as it is written, over the productions that it gives.

/** @type {Map<string | undefined, SymbolId>} */
const symbolsByName = new Map(ruleSymbols.map((symbol) => [nameOf(symbol), symbol]));
const symbolsByRule = groupBy(ruleSymbols, (symbol) => nonterminal(symbol).rule);

/**
 * The written rules, each with the parser's `symbols` for it: none if it is inlined, and one for each instance.
 * @type {Map<string | null | undefined, Rule>}
 */
const rules = new Map(data.rules.map((rule) => [rule.name, { ...rule, symbols: symbolsByRule.get(rule.name) ?? [] }]));

const entrySymbols = new Set(range(0, data.grammar.entries).map((start) => productions[start].symbols[0]));
/** @type {(rule: Rule) => boolean} */
const isEntry = ({ symbols }) => entrySymbols.has(symbols[0]);
/** @type {(symbols: SymbolId[]) => ProductionId[]} */
const productionsOf = (symbols) => symbols.flatMap((symbol) => list(nonterminal(symbol).productions));

/**
 * Productions that are not as the user wrote them stay folded away.
 * @type {(rule: Rule) => Content}
 */
function ruleProductions({ parameters, symbols }) {
  const all = productionsOf(symbols);
  const isExpanded = parameters.length > 0 || symbols.some((symbol) => nonterminal(symbol).isExpanded);
  if (!isExpanded || all.length === 0) return abridged(all, 10, numberedProduction);
  const summary = html("summary", {}, `Expands to ${counted(all.length, "production")}`);
  const details = html("details", { class: "expansion" }, summary);
  details.addEventListener("toggle", () => replaceContent(details, summary, abridged(all, 50, numberedProduction)));
  return details;
}

/** @type {(rule: Rule, isTarget: boolean) => HTMLElement} */
function ruleCard(rule, isTarget) {
  const { name, parameters, isInline, docs, diagram, symbols } = rule;
  const users = userNames(name).filter((user) => user !== name);
  /** @type {(text: string) => HTMLElement} */
  const badge = (text) => html("span", { class: "badge" }, text);
  return html("article", { class: classes("card", isTarget && "target") },
    html("h3", {}, html("code", {}, name, parameters.length > 0 && `<${parameters.join(", ")}>`),
      isEntry(rule) && badge("pub"), isInline && badge("%inline"),
      symbols.length > 0 && html("a", { class: "aside", href: route("sets", nameOf(symbols[0])) }, "sets")),
    Boolean(docs) && html("p", { class: "docs" }, docs),
    diagram && html("div", { class: "scroller" }, railroad(diagram)),
    ruleProductions(rule),
    users.length > 0 && html("p", { class: "hint" }, "Used by ", html("code", {}, ruleList(users, 10))));
}

/**
 * A list has a card only when a link from the states or the table asks for it.
 * @type {(symbol: SymbolId) => HTMLElement}
 */
function listCard(symbol) {
  const name = nameOf(symbol);
  return html("article", { class: "card target" },
    html("h3", {}, html("code", {}, name), html("a", { class: "aside", href: route("sets", name) }, "sets")),
    html("p", { class: "docs" }, "lrgen made this rule; the grammar does not name it."),
    abridged(productionsOf([symbol]), 10, numberedProduction));
}

/** @type {(wanted?: string) => View} */
function rulesView(wanted) {
  // In file order, what a grammar includes would come before its `pub` rules.
  const all = [...rules.values()].sort((left, right) => Number(isEntry(right)) - Number(isEntry(left)));
  const symbol = symbolsByName.get(wanted);
  const target = rules.get(wanted) ?? (symbol === undefined ? undefined : rules.get(nonterminal(symbol).rule));
  if (!target && symbol !== undefined) return { content: listCard(symbol) };
  /** @type {(shown: Rule[]) => HTMLElement} */
  const cards = (shown) => html("div", { class: "cards" }, shown.map((rule) => ruleCard(rule, rule === target)));
  return {
    content: [
      wanted === undefined && diagnosticCards(data.warnings, "warning"),
      paged(all, 40, cards, all.findIndex((rule) => rule === target)),
    ],
  };
}
