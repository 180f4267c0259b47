// The data that lrgen wrote, unpacked on demand. Symbols, productions and states are numbers.

/**
 * `value`, which the page or its data always has.
 * @type {<T>(value: T | null | undefined) => T}
 */
function present(value) {
  if (value === null || value === undefined) throw new Error("the report is damaged");
  return value;
}

/** @type {(id: string) => HTMLElement} */
const byId = (id) => present(document.getElementById(id));

/** @type {ReportData} */
const data = JSON.parse(byId("data").textContent);
const { terminals, nonterminals, productions, clashes } = data.grammar;
const END = 0;

/** @type {<K, V>(compute: (key: K) => V) => (key: K) => V} */
function memoized(compute) {
  const known = new Map();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key);
  };
}

/** @type {(start: number, end: number) => number[]} */
function range(start, end) {
  return Array.from({ length: Math.max(0, end - start) }, (_, index) => start + index);
}

/** @type {<T, K>(items: T[], keyOf: (item: T) => K) => Map<K, T[]>} */
function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

/** A list of the pool, which stores the differences between neighbours. */
const list = memoized((/** @type {ListId} */ number) => {
  let sum = 0;
  return data.lists[number].map((difference) => (sum += difference));
});
const members = memoized((/** @type {ListId} */ number) => new Set(list(number)));

/** @type {(number: ListId, size: number) => number[][]} */
function tuples(number, size) {
  const flat = list(number);
  return range(0, flat.length / size).map((index) => flat.slice(index * size, (index + 1) * size));
}

/** @type {(symbol: SymbolId) => boolean} */
const isTerminal = (symbol) => symbol < terminals.length;
/** @type {(symbol: SymbolId) => Nonterminal} */
const nonterminal = (symbol) => nonterminals[symbol - terminals.length];
/** @type {(symbol: SymbolId) => string} */
const nameOf = (symbol) => (isTerminal(symbol) ? terminals[symbol] : nonterminal(symbol)).name;
/** @type {(production: ProductionId) => boolean} */
const isStartProduction = (production) => production < data.grammar.entries;
/** @type {(number: number) => ProductionId} */
const productionNumbered = (number) => number + data.grammar.entries - 1;

const usedTokens = list(data.grammar.columns);
const ruleSymbols = range(terminals.length + data.grammar.entries, terminals.length + nonterminals.length);
const alternatives = range(data.grammar.entries, productions.length);

/** The written rules that name each rule or token, by its spelling. */
const usersOf = groupBy(data.rules.flatMap(({ name, uses }) => uses.map((used) => ({ name, used }))), ({ used }) => used);
/** @type {(...spellings: (string | null)[]) => string[]} */
const userNames = (...spellings) =>
  [...new Set(spellings.flatMap((spelling) => usersOf.get(spelling ?? "") ?? []).map(({ name }) => name))];

const stateCount = data.states.length;
const states = data.states.map(
  ([kernel, closure, lookaheads, symbols, targets, reductions, resolutions, decisions]) =>
    ({ kernel, closure, lookaheads, symbols, targets, reductions, resolutions, decisions }),
);

/** @type {(state: StateId) => Item[]} */
function itemsOf(state) {
  const { kernel, closure, lookaheads } = states[state];
  /** @type {Item[]} */
  const items = [
    ...tuples(kernel, 2).map(([production, dot]) => ({ production, dot, isKernel: true })),
    ...list(closure).map((production) => ({ production, dot: 0, isKernel: false })),
  ];
  for (const [index, tokens] of tuples(lookaheads, 2)) items[index].lookahead = tokens;
  return items;
}

const edgeNumbers = memoized((/** @type {ListId} */ symbols) => new Map(list(symbols).map((symbol, edge) => [symbol, edge])));

/** @type {(state: StateId) => Transition[]} */
function transitionsOf(state) {
  const targets = list(states[state].targets);
  return list(states[state].symbols).map((symbol, edge) => ({ symbol, target: targets[edge] }));
}

/** @type {(state: StateId) => StateId[]} */
function predecessorsOf(state) {
  return range(0, stateCount).filter((source) => list(states[source].targets).includes(state));
}

const reductionsOf = memoized((/** @type {StateId} */ state) => tuples(states[state].reductions, 2));

/** The cells of a state that several actions claimed, by token. */
const resolutionsOf = memoized((/** @type {StateId} */ state) => {
  /** @type {Map<SymbolId, Cell>} */
  const resolutions = new Map();
  for (const [token, text] of tuples(states[state].resolutions, 2)) {
    resolutions.set(token, { actions: data.texts[text].split("/").filter(Boolean), decisions: [] });
  }
  for (const [token, production, text] of tuples(states[state].decisions, 3)) {
    present(resolutions.get(token)).decisions.push({ production, text: data.texts[text] });
  }
  return resolutions;
});

/** @type {(state: StateId) => boolean} */
const hasConflict = (state) => [...resolutionsOf(state).values()].some((cell) => cell.actions.length > 1);

/**
 * A cell's `actions` (`s2`, `r3`, `acc`, or a bare state in GOTO) and precedence's `decisions`.
 * @type {(state: StateId, symbol: SymbolId) => Cell}
 */
function cellAt(state, symbol) {
  /** @type {(...actions: string[]) => Cell} */
  const plain = (...actions) => ({ actions, decisions: [] });
  const resolution = resolutionsOf(state).get(symbol);
  if (resolution) return resolution;
  const edge = edgeNumbers(states[state].symbols).get(symbol);
  if (edge !== undefined) return plain((isTerminal(symbol) ? "s" : "") + list(states[state].targets)[edge]);
  const [production] = reductionsOf(state).find(([, tokens]) => members(tokens).has(symbol)) ?? [];
  if (production === undefined) return plain();
  return plain(isStartProduction(production) ? "acc" : `r${productions[production].number}`);
}

/** @type {(action: string) => string} */
const actionKind = (action) => ({ s: "shift", r: "reduce", a: "accept" })[action[0]] ?? "goto";
