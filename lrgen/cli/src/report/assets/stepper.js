// Steps through the parse of the input. Each moment shows the parser about to make its move.

const STEPPER = { stackEntries: 24, tokensAhead: 40 };

/** @type {(style: string, above: Content, below: Content) => HTMLElement} */
function tile(style, above, below) {
  return html("div", { class: classes("tile", style) }, html("code", {}, above), html("small", {}, below));
}

/** @type {(replay: Replay, step: number) => Content} */
function stackTiles(replay, step) {
  const nodes = replay.stackTop(step, STEPPER.stackEntries);
  const hidden = replay.depthOf(step - 1) - nodes.length;
  const handle = new Set(replay.handle(step));
  /** @type {(node: number) => HTMLElement} */
  const entry = (node) => {
    const symbol = replay.symbolOf(node);
    const style = classes(symbolClass(symbol), handle.has(node) && "handle");
    return tile(style, shortened(nameOf(symbol), 24), stateLink(replay.stateOf(node)));
  };
  const bottom = hidden > 0 ? tile("plain", "…", `${numeral(hidden)} more`) : tile("plain", "⊢", stateLink(replay.stateOf(BOTTOM)));
  return [bottom, nodes.map(entry)];
}

/** @type {(replay: Replay, step: number) => Content} */
function inputTiles(replay, step) {
  const next = replay.shifted[step];
  const end = Math.min(next + STEPPER.tokensAhead, replay.parse.terminals.length);
  const hidden = replay.parse.tokenCount - end;
  /** @type {(index: number) => HTMLElement} */
  const entry = (index) => {
    const { symbol, text } = replay.token(index);
    const name = symbol === null ? "no token" : symbol === END ? "end" : shortened(nameOf(symbol), 24);
    return tile(classes(symbol === null ? "fault" : "token", index === next && "lookahead"), shortened(text, 24), name);
  };
  return [range(next, end).map(entry), hidden > 0 && tile("plain", "…", `${numeral(hidden)} more`)];
}

/**
 * The cells that `step` reads: one of ACTION, and for a reduction then one of GOTO.
 * @type {(replay: Replay, step: number) => Place[]}
 */
function cellsRead(replay, step) {
  const cells = [{ state: replay.stateOf(step - 1), symbol: replay.token(replay.shifted[step]).symbol }];
  if (step < replay.stepCount && !replay.isLeaf(step)) {
    cells.push({ state: replay.stateOf(replay.below[step]), symbol: replay.symbolOf(step) });
  }
  return cells;
}

/** @type {(cells: Place[]) => Content} */
function moveSentence([action, goto]) {
  /** @type {(place: Place) => Content} */
  const place = ({ state, symbol }) => [stateLink(state, `state ${state}`), " on ", html("code", {}, symbolLink(present(symbol)))];
  if (action.symbol === null) return [html("b", { class: "fault" }, "Lexical error"), ": the next text is no token."];
  const then = goto && html("span", { class: "then" },
    "; then in ", place(goto), ": ", actionPhrase(cellAt(goto.state, present(goto.symbol)).actions[0]));
  const [move, ...remarks] = cellPhrase(cellAt(action.state, action.symbol));
  return ["In ", place(action), ": ", move, then, remarks];
}

const rejection = () => html("pre", { class: "verdict bad" }, data.input?.error);

class Stepper {
  /** @param {RecordedParse} parse */
  constructor(parse) {
    this.replay = new Replay(parse);
    this.step = 0;
    const { name, error } = present(data.input);
    const last = this.replay.stepCount;
    /** @type {(text: string, title: string, wanted: () => number) => HTMLButtonElement} */
    const button = (text, title, wanted) => html("button", { title, onclick: () => this.goTo(wanted()) }, text);
    this.backButtons = [button("First", "Home", () => 0), button("← Back", "Left arrow", () => this.step - 1)];
    this.onButtons = [button("Next →", "Right arrow", () => this.step + 1), button("Last", "End", () => last)];
    /** @type {HTMLInputElement} */
    this.slider = html("input", {
      type: "range", min: 0, max: last, "aria-label": "Step", oninput: () => this.goTo(this.slider.valueAsNumber),
    });
    this.counter = html("span", { class: "counter" });
    this.move = html("p", { class: "move", "aria-live": "polite" });
    this.stack = html("div", { class: "tiles" });
    this.input = html("div", { class: "tiles" });
    this.tree = html("div", { class: "forest" });
    this.ending = html("div");
    this.grid = new Grid((state, symbol) => (location.hash = route("table", state, symbol)));
    /** @type {(title: string, content: Content) => HTMLElement} */
    const panel = (title, content) => html("section", { class: "card" }, html("h2", {}, title), content);
    this.element = html("div", { class: "stepper" },
      html("div", { class: "controls" }, this.backButtons, this.onButtons, this.slider, this.counter,
        html("span", { class: `badge ${error ? "fault" : "accept"}`, title: name },
          error ? "input rejected" : "input accepted")),
      this.move,
      this.ending,
      html("div", { class: "pair" }, panel("Stack", this.stack), panel("Remaining input", this.input)),
      html("div", { class: "pair tall" }, panel("Table", this.grid.element), panel("Tree", this.tree)));
  }

  /** @param {number} wanted */
  goTo(wanted) {
    const { replay } = this;
    const step = (this.step = clamp(wanted, 0, replay.stepCount));
    const isLast = step === replay.stepCount;
    const { omittedSteps } = replay.parse;
    const cells = cellsRead(replay, step);
    this.slider.value = String(step);
    this.counter.textContent = `Step ${numeral(step + 1)} of ${numeral(replay.stepCount + omittedSteps + 1)}`;
    for (const button of this.backButtons) button.disabled = step === 0;
    for (const button of this.onButtons) button.disabled = isLast;
    replaceContent(this.move, moveSentence(cells));
    replaceContent(this.ending, isLast && [
      omittedSteps > 0 && html("p", { class: "verdict notable" },
        `The page holds no more of this parse, which goes on for ${counted(omittedSteps, "step")}.`),
      data.input?.error && rejection(),
    ]);
    replaceContent(this.stack, stackTiles(replay, step));
    replaceContent(this.input, inputTiles(replay, step));
    replaceContent(this.tree, drawForest(replay, step));
    this.stack.scrollLeft = this.stack.scrollWidth;
    this.revealNewestNode();
    this.grid.mark(cells);
  }

  revealNewestNode() {
    const newest = this.tree.querySelector(".newest")?.getBoundingClientRect();
    if (!newest) return;
    const frame = this.tree.getBoundingClientRect();
    this.tree.scrollBy(newest.x - frame.x - frame.width / 2, newest.y - frame.y - frame.height / 2);
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const wanted = { ArrowLeft: this.step - 1, ArrowRight: this.step + 1, Home: 0, End: Infinity }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    this.goTo(wanted);
  }
}

/**
 * It outlives its view, so that following a link and coming back keeps the step.
 * @type {Stepper | undefined}
 */
let stepper;

/** @type {() => View} */
function parseView() {
  if (!data.input?.parse) return { content: rejection() };
  const shown = (stepper ??= new Stepper(data.input.parse));
  return { content: shown.element, onShown: () => shown.goTo(shown.step), onKey: (event) => shown.onKey(event) };
}
