// The types that the scripts share. First comes the data, as the Rust modules beside `assets` write it.

/** The terminals are numbered first, from the end of input, and then the nonterminals. */
type SymbolId = number;
type ProductionId = number;
type StateId = number;
/** A position in `ReportData.lists`. */
type ListId = number;
/** A position in `ReportData.texts`. */
type TextId = number;

interface ReportData {
  name: string;
  algorithm: string;
  warnings: Diagnostics;
  rules: WrittenRule[];
  lexing: Lexing;
  grammar: Grammar;
  states: [
    kernel: ListId, closure: ListId, lookaheads: ListId, symbols: ListId, targets: ListId,
    reductions: ListId, resolutions: ListId, decisions: ListId,
  ][];
  conflicts: { counts: ConflictCount[]; cells: Conflict[]; explanations: Diagnostics };
  input: Input | null;
  /** Each list as the differences between its neighbours. */
  lists: number[][];
  texts: string[];
}

interface Diagnostics {
  shown: { headline: string; body: string }[];
  omitted: number;
}

interface WrittenRule {
  name: string;
  parameters: string[];
  isInline: boolean;
  docs: string;
  diagram: Diagram;
  uses: string[];
}

type Diagram =
  | [kind: "token" | "rule" | "parameter", name: string, written?: string]
  | ["sequence", ...Diagram[]]
  | ["choice", ...Diagram[]]
  | [kind: "optional", body: Diagram]
  | [kind: "loop", body: Diagram, separator: Diagram];

interface Lexing {
  modes: string[];
  matchers: Matcher[];
  fallbacks: [token: SymbolId, pieces: SymbolId[]][];
  external: string | null;
  ignoresCase: boolean;
  readsBytes: boolean;
}

interface Matcher {
  /** Null for skipped text. */
  token: SymbolId | null;
  mode?: number;
  matches?: string;
  change?: string | null;
  scanner?: string | null;
  type?: string | null;
}

interface Grammar {
  /** The number of `pub` rules, and so of start symbols, start productions and start states. */
  entries: number;
  terminals: Terminal[];
  columns: ListId;
  nonterminals: Nonterminal[];
  productions: { number: number; target: SymbolId; symbols: SymbolId[]; guide: ListId }[];
  clashes: Clash[];
}

interface Terminal {
  name: string;
  literal: string | null;
  declared: string | null;
  precedence: string | null;
}

interface Nonterminal {
  name: string;
  /** The written rule that it comes from; null for one that lrgen made. */
  rule: string | null;
  isExpanded: boolean;
  productions: ListId;
  nullable: boolean;
  first: ListId;
  follow: ListId;
}

interface Clash { rule: SymbolId; productions: ListId; tokens: ListId }
interface ConflictCount { kind: string; found: number; expected: number }
type Conflict = [kind: TextId, state: StateId, token: SymbolId, reductions: ListId];

interface Input {
  name: string;
  error: string | null;
  /** Null if the input could not be decoded. */
  parse: RecordedParse | null;
}

interface RecordedParse {
  start: StateId;
  /** For each step, what it reduces; null for a shift. */
  productions: (ProductionId | null)[];
  /** For each step, the state that it pushes. */
  states: StateId[];
  omittedSteps: number;
  /** For each token; null for text that is no token. */
  terminals: (SymbolId | null)[];
  texts: TextId[];
  tokenCount: number;
}

// What the scripts make of the data.

interface Item { production: ProductionId; dot: number; isKernel: boolean; lookahead?: ListId }
interface Transition { symbol: SymbolId; target: StateId }
interface Cell { actions: string[]; decisions: { production: ProductionId; text: string }[] }
interface Rule extends WrittenRule { symbols: SymbolId[] }

/** A cell of the table, or with no column for `symbol` just its row. */
interface Place { state: StateId; symbol: SymbolId | null }
interface GridColumn { symbol: SymbolId; left: number; width: number }
interface SearchEntry { kind: string; text: string; href: string; folded: string }

/** What can stand in an element. Lists are flattened, and `false`, null and undefined left out. */
type Content = Node | string | number | false | null | undefined | Content[];
/** A name that begins with `on` adds a listener. */
type Attributes = Record<string, string | number | boolean | undefined | (() => unknown)>;

interface View {
  content: Content;
  onShown?: () => void;
  onKey?: (event: KeyboardEvent) => void;
}

interface Tab {
  name: string;
  title: string;
  /** Takes the rest of the address. */
  open: (...wanted: string[]) => View;
  alerts?: number;
}

// Drawings.

/** Part of a railroad diagram. It reaches `up` and `down` from the track that runs through it. */
interface Piece {
  width: number;
  up: number;
  down: number;
  /** From the point where the track enters. */
  draw: (x: number, y: number) => Content;
}

/** What takes room in a column of the automaton: a state, or a lane for edges that go back. */
interface Slot {
  width: number;
  height: number;
  /** That of the label on its incoming edges. */
  labelWidth: number;
  column: number;
  x: number;
  y: number;
  /** The slots that it should be level with. */
  anchors: Slot[];
  /** Where its middle would be if no other slot were in the way. */
  idealY: number;
  /** Its order among those with the same `idealY`. */
  rank: number;
}

interface StateBox extends Slot {
  state: StateId;
  lines: (Item & { text: string })[];
  /** The symbol on the edges into it; undefined for a start state. */
  symbol: SymbolId | undefined;
  label: string;
  accepts: boolean;
  targets: StateId[];
  lanes: Slot[];
}

/** Edges meet at the `junction`, and run straight from there, under their label. */
interface Layer { slots: Slot[]; junction: number; left: number; right: number }
interface Edge { source: StateBox; target: StateBox }

/** A node of the parse tree as it is drawn. */
interface Shape {
  node: number;
  depth: number;
  children: Shape[];
  /** Whether it has children that are not drawn. */
  isFolded: boolean;
  label: string;
  width: number;
  /** The width of its whole subtree. */
  span: number;
  /** Its height above the tokens. */
  level: number;
  x: number;
}
