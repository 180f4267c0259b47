// Draws the trees on the stack. Tokens stand on one line, and each reduction builds above them.

const TREE = { wholeUpTo: 120, nodes: 70, roots: 12, depth: 8, levelHeight: 46, halfNode: 13, gap: 12 };

/**
 * The forest before `step`. If it is not `whole`, it is unfolded breadth first within a budget.
 * @type {(replay: Replay, step: number, whole: boolean) => { roots: Shape[], shapes: Shape[] }}
 */
function unfoldForest(replay, step, whole) {
  /** @type {(depth: number) => (node: number) => Shape} */
  const shapeAt = (depth) => (node) =>
    ({ node, depth, children: [], isFolded: false, label: "", width: 0, span: 0, level: 0, x: 0 });
  const roots = replay.stackTop(step, whole ? Infinity : TREE.roots).map(shapeAt(0));
  const queue = [...roots].reverse();
  for (const shape of queue) {
    const children = replay.childrenOf(shape.node);
    const fits = whole || (shape.depth < TREE.depth && queue.length + children.length <= TREE.nodes);
    shape.isFolded = !fits && children.length > 0;
    if (fits) shape.children = children.map(shapeAt(shape.depth + 1));
    queue.push(...shape.children);
  }
  return { roots, shapes: queue };
}

/** @type {(replay: Replay, shape: Shape) => void} */
function measureShape(replay, shape) {
  const { node, children } = shape;
  children.forEach((child) => measureShape(replay, child));
  const isLeaf = replay.isLeaf(node);
  shape.label = shortened(isLeaf ? replay.token(replay.shifted[node]).text : nameOf(replay.symbolOf(node)), 22);
  shape.width = Math.max(2 * TREE.halfNode + 4, textWidth(shape.label) + 18);
  shape.span = Math.max(shape.width + TREE.gap, sumOf(children, (child) => child.span));
  shape.level = isLeaf ? 0 : 1 + maxOf(children, (child) => child.level);
}

/** @type {(shapes: Shape[], left: number) => void} */
function placeShapes(shapes, left) {
  for (const shape of shapes) {
    const { children, span, width } = shape;
    placeShapes(children, left + (span - sumOf(children, (child) => child.span)) / 2);
    const middle = children.length > 0 ? (children[0].x + children[children.length - 1].x) / 2 : left + span / 2;
    shape.x = clamp(middle, left + width / 2, left + span - width / 2);
    left += span;
  }
}

/** @type {(replay: Replay, shape: Shape, yOf: (shape: Shape) => number, style: string) => Content} */
function drawShape(replay, shape, yOf, style) {
  const { halfNode, levelHeight } = TREE;
  const { node, x, width } = shape;
  const [y, isLeaf] = [yOf(shape), replay.isLeaf(node)];
  const [foot, nextLevel] = [y + halfNode, y + levelHeight - halfNode];
  // A branch turns within one level and then drops straight, so it crosses no other subtree.
  /** @type {(child: Shape) => SVGElement} */
  const branch = (child) => svg("path", { class: "track", d: `M${x} ${foot}L${child.x} ${nextLevel}V${yOf(child) - halfNode}` });
  const isEmpty = !isLeaf && !shape.isFolded && shape.children.length === 0;
  return [
    shape.children.map(branch),
    shape.isFolded && svg("path", { class: "folded", d: `M${x} ${foot}l14 30h-28z` }),
    isEmpty && [
      svg("path", { class: "track", d: `M${x} ${foot}V${nextLevel}` }),
      svg("text", { class: "epsilon", x, y: y + levelHeight }, "ε"),
    ],
    svg("g", { class: classes("station", isLeaf ? "token" : "rule", style) },
      svg("title", {}, nameOf(replay.symbolOf(node))),
      svg("rect", { x: x - width / 2, y: y - halfNode, width, height: 2 * halfNode, rx: isLeaf ? halfNode : 3 }),
      svg("text", { x, y }, shape.label)),
  ];
}

/** @type {(replay: Replay, step: number) => SVGElement} */
function drawForest(replay, step) {
  // A small parse is laid out as it ends, so that nothing moves while the tree grows.
  const whole = replay.stepCount <= TREE.wholeUpTo;
  const { roots, shapes } = unfoldForest(replay, whole ? replay.stepCount : step, whole);
  roots.forEach((root) => measureShape(replay, root));
  placeShapes(roots, 0);
  const levels = maxOf(roots, (root) => root.level);
  /** @type {(shape: Shape) => number} */
  const yOf = (shape) => (levels - shape.level + 0.5) * TREE.levelHeight;
  const [width, height] = [Math.max(1, sumOf(roots, (root) => root.span)), (levels + 1) * TREE.levelHeight];
  const handle = new Set(replay.handle(step));
  /** @type {(shape: Shape) => string} */
  const styleOf = ({ node }) => classes(node >= step && "unread", node === step - 1 && "newest", handle.has(node) && "handle");
  const shown = shapes.filter(({ node }) => node < step || replay.isLeaf(node));
  const style = `max-width: ${1.5 * width}px; max-height: ${1.5 * height}px; min-width: ${0.6 * width}px; min-height: ${0.6 * height}px`;
  return svg("svg", { class: "drawing", viewBox: `0 0 ${width} ${height}`, style },
    shown.map((shape) => drawShape(replay, shape, yOf, styleOf(shape))));
}
