// The frame of the page, and which view the address shows: `#states/4`, `#rules/Expr`.

/** @type {Tab[]} */
const views = [
  ...(data.input ? [{ name: "parse", title: "Parse", open: parseView }] : []),
  { name: "rules", title: "Rules", open: rulesView },
  { name: "tokens", title: "Tokens", open: tokensView },
  { name: "sets", title: "Sets", open: setsView },
  { name: "states", title: "States", open: statesView },
  { name: "automaton", title: "Automaton", open: automatonView },
  { name: "table", title: "Table", open: tableView },
  { name: "conflicts", title: "Conflicts", open: conflictsView, alerts: conflictCount },
];

const searchBox = /** @type {HTMLInputElement} */ (byId("search"));
/** @type {View} */
let shownView;

function addressParts() {
  try {
    return location.hash.slice(1).split("/").map(decodeURIComponent);
  } catch {
    return [];
  }
}

function showView() {
  const [name, ...wanted] = addressParts();
  const current = views.find((view) => view.name === name) ?? views[0];
  replaceContent(byId("tabs"), views.map((view) =>
    html("a", { href: route(view.name), "aria-current": view === current && "page" },
      view.title, Boolean(view.alerts) && html("span", { class: "badge fault" }, numeral(view.alerts ?? 0)))));
  shownView = current.open(...wanted);
  replaceContent(byId("view"), shownView.content);
  byId("view").scrollTo(0, 0);
  shownView.onShown?.();
  byId("view").querySelector(".target")?.scrollIntoView();
  byId("view").focus({ preventScroll: true });
}

function switchTheme() {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

/** @type {(event: KeyboardEvent) => void} */
function onPageKey(event) {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key !== "/") return shownView.onKey?.(event);
  event.preventDefault();
  searchBox.focus();
  searchBox.select();
}

document.title = `${data.name} · lrgen report`;
byId("name").textContent = data.name;
byId("summary").textContent = [
  data.algorithm,
  counted(rules.size, "rule"),
  counted(alternatives.length, "production"),
  counted(stateCount, "state"),
].join(" · ");
byId("theme").addEventListener("click", switchTheme);
installSearch(searchBox, byId("results"));
addEventListener("keydown", onPageKey);
addEventListener("hashchange", showView);
showView();
