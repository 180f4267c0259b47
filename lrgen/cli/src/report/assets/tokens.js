// The tokens: what each matches and in which mode, its fallback, its precedence, and its users.

const { lexing } = data;
/** @type {Map<SymbolId | null, SymbolId[]>} */
const fallbackOf = new Map(lexing.fallbacks);

/**
 * A rule may call a named literal by its name or by its text.
 * @type {(token: SymbolId) => (string | null)[]}
 */
const spellingsOf = (token) => [terminals[token].name, terminals[token].literal, terminals[token].declared];

/**
 * Mode by mode, a row for each thing that the lexer matches. `token` is null if that is skipped.
 * @type {() => Matcher[]}
 */
function tokenRows() {
  const matchers = groupBy(lexing.matchers, ({ token }) => token);
  const rows = [null, ...usedTokens].flatMap((token) => matchers.get(token) ?? (token === null ? [] : [{ token }]));
  /** @type {(row: Matcher) => number} */
  const order = ({ mode }) => mode ?? lexing.modes.length;
  return rows.sort((left, right) => order(left) - order(right));
}

/** @type {(text?: string | null) => Content} */
const optionalCode = (text) => Boolean(text) && html("code", {}, text);

/**
 * Each has a heading, and gives a row's cell or else nothing.
 * @type {[heading: string, cell: (row: Matcher) => Content][]}
 */
const TOKEN_COLUMNS = [
  ["Mode", ({ mode }) => lexing.modes.length > 1 && mode !== undefined && optionalCode(lexing.modes[mode])],
  ["Token", ({ token }) => (token === null ? html("i", {}, "skipped") : html("code", { class: "token" }, nameOf(token)))],
  ["Matches", ({ token, matches }) =>
    (token === END ? "the end of input" : matches && html("code", { class: "pattern" }, matches))],
  ["Value", ({ type }) => optionalCode(type)],
  ["Scanner", ({ scanner }) => optionalCode(scanner)],
  ["Then", ({ change }) => optionalCode(change)],
  ["Falls back to", ({ token }) => fallbackOf.has(token) && html("code", {}, symbolList(fallbackOf.get(token) ?? [], 8))],
  ["Precedence", ({ token }) => token !== null && terminals[token].precedence],
  ["Used by", ({ token }) => token !== null && html("code", {}, ruleList(userNames(...spellingsOf(token)), 8))],
];

/** @type {() => Content[]} */
function lexerRemarks() {
  return [
    lexing.external && ["The grammar has its own lexer: each token is a Rust pattern on ", html("code", {}, lexing.external), "."],
    lexing.readsBytes && "The input is bytes, and need not be UTF-8.",
    lexing.ignoresCase && "Literals match in any ASCII case.",
    fallbackOf.size > 0 && "A token is read as its fallback where it would be a syntax error.",
  ].filter(Boolean);
}

/** @type {(wanted?: string) => View} */
function tokensView(wanted) {
  const rows = tokenRows();
  const columns = TOKEN_COLUMNS.filter(([, cell]) => rows.some(cell));
  /** @type {(row: Matcher) => boolean} */
  const isTarget = ({ token }) => token !== null && wanted !== undefined && spellingsOf(token).includes(wanted);
  /** @type {(shown: Matcher[]) => HTMLElement} */
  const table = (shown) => dataTable(columns.map(([heading]) => heading),
    shown.map((row) => dataRow(columns.map(([, cell]) => cell(row)), isTarget(row))));
  const remarks = lexerRemarks();
  return {
    content: [
      remarks.length > 0 && html("p", { class: "hint" }, joined(remarks, " ")),
      paged(rows, 100, table, rows.findIndex(isTarget)),
    ],
  };
}
