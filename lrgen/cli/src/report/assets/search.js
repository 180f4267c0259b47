// The search box: finds rules, tokens and productions by their text, and states by their number.

const SHOWN_RESULTS = 30;

/** @type {(kind: string, text: string, href: string) => SearchEntry} */
const searchEntry = (kind, text, href) => ({ kind, text, href, folded: text.toLowerCase() });

/** @type {() => SearchEntry[]} */
function searchIndex() {
  /** @type {(terminal: Terminal) => string} */
  const tokenText = ({ name, literal }) => (literal && literal !== name ? `${name} ${literal}` : name);
  return [
    ...data.rules.map(({ name }) => searchEntry("rule", name, route("rules", name))),
    ...usedTokens.map((token) => searchEntry("token", tokenText(terminals[token]), symbolRoute(token))),
    ...alternatives.map((production) =>
      searchEntry("production", productionText(production), symbolRoute(productions[production].target))),
  ];
}

/** @type {(index: SearchEntry[], query: string) => SearchEntry[]} */
function searchResults(index, query) {
  const folded = query.toLowerCase();
  /** @type {(entry: SearchEntry) => boolean} */
  const isExact = (entry) => entry.folded === folded || entry.folded === `"${folded}"`;
  const found = index.filter((entry) => entry.folded.includes(folded));
  found.sort((left, right) => Number(isExact(right)) - Number(isExact(left)));
  const state = Number(/^(?:state\s*|s)?(\d+)$/.exec(folded)?.[1]);
  if (states[state]) found.unshift(searchEntry("state", `State ${state}`, route("states", state)));
  return found;
}

/** @type {(input: HTMLInputElement, panel: HTMLElement) => void} */
function installSearch(input, panel) {
  /** @type {SearchEntry[] | undefined} */
  let index;
  /** @type {HTMLElement[]} */
  let links = [];
  let chosen = 0;
  /** @type {(wanted: number) => void} */
  const choose = (wanted) => {
    chosen = clamp(wanted, 0, links.length - 1);
    links.forEach((link, position) => link.classList.toggle("chosen", position === chosen));
    links[chosen]?.scrollIntoView({ block: "nearest" });
  };
  const update = () => {
    const query = input.value.trim();
    panel.hidden = query === "";
    const found = query ? searchResults((index ??= searchIndex()), query) : [];
    links = found.slice(0, SHOWN_RESULTS).map(({ kind, text, href }) =>
      html("a", { href, onclick: () => input.blur() }, html("code", {}, text), html("small", {}, kind)));
    const footer = found.length === 0 ? "Nothing found." : `${numeral(found.length - links.length)} more`;
    replaceContent(panel, links, (found.length === 0 || found.length > links.length) && html("p", { class: "hint" }, footer));
    choose(0);
  };
  /** @type {Record<string, () => void>} */
  const keys = {
    ArrowDown: () => choose(chosen + 1),
    ArrowUp: () => choose(chosen - 1),
    Enter: () => links[chosen]?.click(),
    Escape: () => input.blur(),
  };
  input.addEventListener("input", update);
  input.addEventListener("focus", update);
  input.addEventListener("blur", () => (panel.hidden = true));
  input.addEventListener("keydown", (event) => {
    // The page's own keys must not act on what is typed here.
    event.stopPropagation();
    if (!keys[event.key]) return;
    event.preventDefault();
    keys[event.key]();
  });
  // The box keeps the focus, or the results would close before the click lands.
  panel.addEventListener("mousedown", (event) => event.preventDefault());
}
