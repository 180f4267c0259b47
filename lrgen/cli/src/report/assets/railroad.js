// Lays out railroad diagrams, by joining pieces into larger ones.

const RAIL = { radius: 10, gap: 14, clearance: 9, halfBox: 14, padding: 11, margin: 18 };

/** @type {(path: string) => SVGElement} */
const track = (path) => svg("path", { class: "track", d: path });

/**
 * A quarter circle to the point one radius away in the directions `dx` and `dy`.
 * @type {(dx: number, dy: number, isClockwise: boolean) => string}
 */
function bend(dx, dy, isClockwise) {
  const { radius } = RAIL;
  return `a${radius} ${radius} 0 0 ${Number(isClockwise)} ${dx * radius} ${dy * radius}`;
}

/**
 * A box that links to the rule or token `name`. A parameter has nowhere to link to.
 * @type {(kind: string, name: string, written?: string) => Piece}
 */
function stationPiece(kind, name, written = name) {
  const label = shortened(written, 60);
  const width = Math.max(2 * RAIL.halfBox, textWidth(label) + 2 * RAIL.padding);
  const isToken = kind === "token";
  const href = kind !== "parameter" && route(isToken ? "tokens" : "rules", name);
  /** @type {Piece["draw"]} */
  const draw = (x, y) => svg(href ? "a" : "g", { class: `station ${kind}`, href },
    svg("rect", { x, y: y - RAIL.halfBox, width, height: 2 * RAIL.halfBox, rx: isToken ? RAIL.halfBox : 3 }),
    svg("text", { x: x + width / 2, y }, label));
  return { width, up: RAIL.halfBox, down: RAIL.halfBox, draw };
}

/** @type {(parts: Piece[]) => Piece} */
function sequencePiece(parts) {
  /** @type {Piece["draw"]} */
  const draw = (x, y) => parts.map((part, index) => {
    const drawn = [index > 0 && track(`M${x} ${y}h${-RAIL.gap}`), part.draw(x, y)];
    x += part.width + RAIL.gap;
    return drawn;
  });
  const width = Math.max(0, sumOf(parts, (part) => part.width + RAIL.gap) - RAIL.gap);
  return { width, up: maxOf(parts, (part) => part.up), down: maxOf(parts, (part) => part.down), draw };
}

/**
 * How far below the track of `upper` that of `lower` runs.
 * @type {(upper: Piece, lower: Piece) => number}
 */
const dropBetween = (upper, lower) => Math.max(2 * RAIL.radius, upper.down + RAIL.clearance + lower.up);

/** @type {(branches: Piece[]) => Piece} */
function choicePiece(branches) {
  const { radius } = RAIL;
  const inner = maxOf(branches, (branch) => branch.width);
  const drops = [0];
  for (const index of range(1, branches.length)) {
    drops.push(drops[index - 1] + dropBetween(branches[index - 1], branches[index]));
  }
  /** @type {Piece["draw"]} */
  const draw = (x, y) => branches.map((branch, index) => {
    const drop = drops[index];
    const fall = drop - 2 * radius;
    const enter = drop ? `${bend(1, 1, true)}v${fall}${bend(1, 1, false)}` : `h${2 * radius}`;
    const leave = drop ? `${bend(1, -1, false)}v${-fall}${bend(1, -1, true)}` : `h${2 * radius}`;
    return [
      track(`M${x} ${y}${enter}m${branch.width} 0h${inner - branch.width}${leave}`),
      branch.draw(x + 2 * radius, y + drop),
    ];
  });
  const last = branches.length - 1;
  return { width: inner + 4 * radius, up: branches[0].up, down: drops[last] + branches[last].down, draw };
}

/** @type {(body: Piece, separator: Piece) => Piece} */
function loopPiece(body, separator) {
  const { radius } = RAIL;
  const inner = Math.max(body.width, separator.width);
  const drop = dropBetween(body, separator);
  const fall = drop - 2 * radius;
  /** @type {Piece["draw"]} */
  const draw = (x, y) => {
    const [left, right] = [x + 2 * radius, x + 2 * radius + inner];
    const [bodyX, separatorX] = [body, separator].map((piece) => left + (inner - piece.width) / 2);
    return [
      track(`M${x} ${y}H${bodyX}m${body.width} 0H${right + 2 * radius}`),
      track(`M${right} ${y}${bend(1, 1, true)}v${fall}${bend(-1, 1, true)}H${separatorX + separator.width}`),
      track(`M${separatorX} ${y + drop}H${left}${bend(-1, -1, true)}v${-fall}${bend(1, -1, true)}`),
      track(`M${left - radius - 4} ${y + drop / 2 + 3}l4 -6l4 6`),
      body.draw(bodyX, y),
      separator.draw(separatorX, y + drop),
    ];
  };
  return { width: inner + 4 * radius, up: body.up, down: drop + separator.down, draw };
}

/**
 * On the way back round a loop the track runs leftwards, so sequences there are mirrored.
 * @type {(diagram: Diagram, isLeftward?: boolean) => Piece}
 */
function pieceOf(diagram, isLeftward = false) {
  /** @type {(diagrams: Diagram[]) => Piece[]} */
  const pieces = (diagrams) => diagrams.map((part) => pieceOf(part, isLeftward));
  switch (diagram[0]) {
    case "sequence": {
      const [, ...parts] = diagram;
      return sequencePiece(pieces(isLeftward ? parts.reverse() : parts));
    }
    case "choice": return choicePiece(pieces(branchesOf(diagram)));
    case "optional": return choicePiece([sequencePiece([]), ...pieces(branchesOf(diagram[1]))]);
    case "loop": return loopPiece(pieceOf(diagram[1], isLeftward), pieceOf(diagram[2], !isLeftward));
    default: return stationPiece(...diagram);
  }
}

/** @type {(diagram: Diagram) => Diagram[]} */
function branchesOf(diagram) {
  if (diagram[0] !== "choice") return [diagram];
  const [, ...branches] = diagram;
  return branches;
}

/** @type {(diagram: Diagram) => SVGElement} */
function railroad(diagram) {
  const { margin } = RAIL;
  const piece = pieceOf(diagram);
  const y = Math.max(piece.up, 8) + 2;
  const [width, height] = [piece.width + 2 * margin + 4, y + Math.max(piece.down, 8) + 2];
  /** @type {(x: number) => string} */
  const buffer = (x) => `M${x} ${y - 8}v16m4 0v-16`;
  return svg("svg", { class: "drawing", width, height },
    track(`${buffer(2)}M6 ${y}H${margin + 2}m${piece.width} 0H${width - 6}${buffer(width - 6)}`),
    piece.draw(margin + 2, y));
}
