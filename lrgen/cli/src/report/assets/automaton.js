// Draws the automaton, if it is small enough to be read.

const DRAWN = { states: 60, edges: 300, closureItems: 90, lineHeight: 20, titleHeight: 26, padding: 10 };

/** @type {(state: StateId, withClosure: boolean) => StateBox} */
function stateBox(state, withClosure) {
  const items = itemsOf(state).filter((item) => item.isKernel || withClosure);
  const lines = items.map((item) => ({ ...item, text: shortened(productionText(item.production, item.dot), 60) }));
  const { production, dot } = items[0];
  const symbol = productions[production].symbols[dot - 1];
  const label = symbol === undefined ? "" : shortened(nameOf(symbol), 24);
  const width = Math.max(textWidth("00 conflict"), maxOf(lines, (line) => textWidth(line.text))) + 2 * DRAWN.padding;
  const height = DRAWN.titleHeight + lines.length * DRAWN.lineHeight + 6;
  return {
    ...unplacedSlot(width, height, textWidth(label)),
    state, lines, symbol, label,
    accepts: cellAt(state, END).actions.includes("acc"),
    targets: list(states[state].targets),
    lanes: [],
  };
}

/** @type {(box: StateBox, focusOn: (box: StateBox | null) => void) => Content} */
function drawStateBox(box, focusOn) {
  const { state, x, y, width, height } = box;
  const left = x + DRAWN.padding;
  const status = hasConflict(state) ? "conflict" : box.accepts && "accepts";
  const [focus, blur] = [() => focusOn(box), () => focusOn(null)];
  return [
    svg("path", { class: "arrowhead", d: `M${x} ${middleOf(box)}l-10 -5v10z` }),
    box.symbol === undefined
      ? svg("path", { class: "edge", d: `M${x} ${middleOf(box)}h-22` })
      : svg("text", { class: `label ${symbolClass(box.symbol)}`, x: x - 13, y: middleOf(box) - 11 }, box.label),
    svg("a", {
      class: classes("box", status && `box-${status}`), href: route("states", state),
      onmouseenter: focus, onfocus: focus, onmouseleave: blur, onblur: blur,
    },
      svg("rect", { x, y, width, height, rx: 8 }),
      svg("text", { class: "title", x: left, y: y + 15 }, state, status && ` ${status}`),
      box.lines.map(({ text, isKernel }, index) => svg("text", {
        class: !isKernel && "faint", x: left, y: y + DRAWN.titleHeight + (index + 0.5) * DRAWN.lineHeight,
      }, text))),
  ];
}

/** @type {(withClosure: boolean) => SVGElement} */
function drawAutomaton(withClosure) {
  const boxes = range(0, stateCount).map((state) => stateBox(state, withClosure));
  const { edges, width, height } = layOutLayers(boxes, data.grammar.entries);
  const paths = edges.map(({ source, target, path }) =>
    svg("path", { class: classes("edge", source.column >= target.column && "back"), d: path }));
  /** @type {(box: StateBox | null) => void} */
  const focusOn = (box) => edges.forEach(({ source, target }, index) => {
    paths[index].classList.toggle("outgoing", source === box);
    paths[index].classList.toggle("unrelated", box !== null && source !== box && target !== box);
  });
  // It shrinks to fit the window, but scrolls before its text gets too small.
  const style = `max-width: ${1.2 * width}px; min-width: ${0.65 * width}px; min-height: ${0.65 * height}px`;
  return svg("svg", { class: "drawing automaton", viewBox: `0 0 ${width} ${height}`, style },
    paths, boxes.map((box) => drawStateBox(box, focusOn)));
}

/** @type {() => View} */
function automatonView() {
  /** @type {(field: "targets" | "closure") => number} */
  const total = (field) => sumOf(states, (state) => data.lists[state[field]].length);
  if (stateCount > DRAWN.states || total("targets") > DRAWN.edges) {
    return {
      content: html("p", { class: "verdict notable" },
        html("b", {}, `With ${counted(stateCount, "state")} and ${counted(total("targets"), "transition")}, a drawing could not be read.`),
        ` The limits are ${DRAWN.states} and ${DRAWN.edges}. Follow the links from `, stateLink(0, "state 0"), " instead."),
    };
  }
  const withClosure = total("closure") <= DRAWN.closureItems;
  const frame = html("div", { class: "card scroller" }, drawAutomaton(withClosure));
  const checkbox = html("input", { type: "checkbox", checked: withClosure });
  checkbox.addEventListener("change", () => frame.replaceChildren(drawAutomaton(checkbox.checked)));
  return {
    content: [
      html("p", { class: "key" },
        html("label", {}, checkbox, " Closure items"),
        html("span", {}, "All arrows into a state carry the symbol at its left. Dashed ones lead back. Point at a state to see its own.")),
      frame,
    ],
  };
}
