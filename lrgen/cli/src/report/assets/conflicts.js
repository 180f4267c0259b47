// The conflicts: lrgen's explanations, and a list that links each to its state and its cell.

const conflictCount = data.conflicts.cells.length;

/** @type {() => HTMLElement} */
function conflictVerdict() {
  const counts = data.conflicts.counts.filter(({ found, expected }) => found > 0 || expected > 0);
  const isAsExpected = counts.every(({ found, expected }) => found === expected);
  /** @type {(count: ConflictCount) => string} */
  const sentence = ({ kind, found, expected }) =>
    ` ${numeral(found)} ${kind}, where the grammar expects ${expected ? numeral(expected) : "none"}.`;
  const mood = !isAsExpected ? "bad" : conflictCount > 0 ? "notable" : "good";
  return html("p", { class: `verdict ${mood}` },
    html("b", {}, `The ${data.algorithm} table has ${conflictCount ? counted(conflictCount, "conflict") : "no conflicts"}.`),
    counts.map(sentence));
}

/** @type {(conflict: Conflict) => HTMLElement} */
function conflictRow([kind, state, token, reductions]) {
  return dataRow([
    data.texts[kind],
    stateLink(state),
    html("code", {}, symbolLink(token)),
    html("code", {}, cellLink(state, token, cellAt(state, token).actions.join("/") || "error")),
    abridged(list(reductions), 4, numberedProduction),
  ]);
}

/** @type {() => View} */
function conflictsView() {
  /** @type {(shown: Conflict[]) => HTMLElement} */
  const table = (shown) => dataTable(["Kind", "State", "Token", "Cell", "Can reduce"], shown.map(conflictRow));
  return {
    content: [
      conflictVerdict(),
      conflictCount > 0 && [
        html("h2", {}, "Where they are"),
        paged(data.conflicts.cells, 12, table),
        html("h2", {}, "Why they arise"),
        diagnosticCards(data.conflicts.explanations, "error"),
      ],
    ],
  };
}
