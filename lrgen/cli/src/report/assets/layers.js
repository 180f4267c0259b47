// Lays out the automaton in columns, by distance from the start.
//
// An edge then goes one column to the right, or else back. All edges into a state have the same
// symbol, so those that go back share one lane through each column that they cross.

const LAYERS = { spacing: 20, laneSpacing: 12, bendRoom: 76, margin: 12 };

const UNPLACED = -1;

/** @type {(width: number, height: number, labelWidth: number) => Slot} */
function unplacedSlot(width, height, labelWidth) {
  return { width, height, labelWidth, column: UNPLACED, x: 0, y: 0, anchors: [], idealY: 0, rank: 0 };
}

/**
 * Gives each box its `x` and `y`. The first `startCount` are the start states.
 * @type {(boxes: StateBox[], startCount: number) => { edges: (Edge & { path: string })[], width: number, height: number }}
 */
function layOutLayers(boxes, startCount) {
  const columns = assignColumns(boxes, startCount);
  const edges = boxes.flatMap((source) => source.targets.map((target) => ({ source, target: boxes[target] })));
  for (const box of boxes) {
    const sources = edges.filter((edge) => edge.target === box).map((edge) => edge.source);
    box.anchors = sources.filter((source) => source.column < box.column);
    for (const column of range(box.column, maxOf(sources, (source) => source.column))) {
      const lane = { ...unplacedSlot(0, 0, 0), column, anchors: [box.lanes.at(-1) ?? box] };
      box.lanes.push(lane);
      columns[column].slots.push(lane);
    }
  }
  let right = 0;
  for (const column of columns) {
    stackColumn(column.slots);
    column.junction = right + (right ? LAYERS.bendRoom : 0);
    column.left = column.junction + maxOf(column.slots, (slot) => slot.labelWidth) + 24;
    column.right = right = column.left + maxOf(column.slots, (slot) => slot.width);
    for (const slot of column.slots) slot.x = column.left;
  }
  const slots = columns.flatMap((column) => column.slots);
  const above = maxOf(slots, (slot) => -slot.y);
  for (const slot of slots) slot.y += above + LAYERS.margin;
  return {
    edges: edges.map((edge) => ({ ...edge, path: edgePath(edge, columns) })),
    width: right + LAYERS.margin,
    height: maxOf(slots, (slot) => slot.y + slot.height) + LAYERS.margin,
  };
}

/** @type {(boxes: StateBox[], startCount: number) => Layer[]} */
function assignColumns(boxes, startCount) {
  const columns = [];
  let frontier = boxes.slice(0, startCount);
  while (frontier.length > 0) {
    for (const box of frontier) box.column = columns.length;
    columns.push({ slots: frontier, junction: 0, left: 0, right: 0 });
    const reached = new Set(frontier.flatMap((box) => box.targets.map((target) => boxes[target])));
    frontier = [...reached].filter((box) => box.column === UNPLACED);
  }
  return columns;
}

/** @type {(slot: Slot) => number} */
const middleOf = (slot) => slot.y + slot.height / 2;

/**
 * Puts each slot as near to the middle of its anchors as the others let it.
 * @type {(slots: Slot[]) => void}
 */
function stackColumn(slots) {
  for (const slot of slots) {
    // A state's first lane is in its own column, and follows it.
    const isBesideAnchor = slot.anchors[0]?.column === slot.column;
    slot.idealY = isBesideAnchor ? slot.anchors[0].idealY : sumOf(slot.anchors, middleOf) / (slot.anchors.length || 1);
    slot.rank = slots.indexOf(isBesideAnchor ? slot.anchors[0] : slot);
  }
  slots.sort((upper, lower) => upper.idealY - lower.idealY || upper.rank - lower.rank);
  /** @type {(slot: Slot) => number} */
  const room = (slot) => slot.height + (slot.height ? LAYERS.spacing : LAYERS.laneSpacing);
  /** @type {(members: Slot[]) => { members: Slot[], height: number, top: number }} */
  const runOf = (members) => {
    let height = 0;
    const idealTops = sumOf(members, (slot) => slot.idealY - (height += room(slot)) + room(slot) / 2);
    return { members, height, top: idealTops / members.length };
  };
  // Slots that would overlap join into a run, which settles at the mean of their ideal places.
  /** @type {ReturnType<typeof runOf>[]} */
  const runs = [];
  for (const slot of slots) {
    let run = runOf([slot]);
    for (let above = runs.at(-1); above && above.top + above.height > run.top; above = runs.at(-1)) {
      runs.pop();
      run = runOf([...above.members, ...run.members]);
    }
    runs.push(run);
  }
  for (let { members, top } of runs) {
    for (const slot of members) {
      slot.y = top + (room(slot) - slot.height) / 2;
      top += room(slot);
    }
  }
}

/** @type {(edge: Edge, columns: Layer[]) => string} */
function edgePath({ source, target }, columns) {
  /** @type {(fromX: number, fromY: number, x: number, y: number) => string} */
  const curve = (fromX, fromY, x, y) => `C${(fromX + x) / 2} ${fromY} ${(fromX + x) / 2} ${y} ${x} ${y}`;
  const { junction } = columns[target.column];
  const arrival = middleOf(target);
  if (source.column < target.column) {
    const [x, y] = [columns[source.column].right, middleOf(source)];
    return `M${source.x + source.width} ${y}H${x}${curve(x, y, junction, arrival)}H${target.x}`;
  }
  // An edge that goes back leaves by the lower left corner, clear of those that arrive.
  let y = source.y + source.height - 7;
  let path = `M${source.x} ${y}H${columns[source.column].junction}`;
  for (const lane of target.lanes.slice(0, source.column - target.column).reverse()) {
    const column = columns[lane.column];
    path += `${curve(columns[lane.column + 1].junction, y, column.right, lane.y)}H${column.junction}`;
    y = lane.y;
  }
  const turn = junction - Math.min(LAYERS.bendRoom, 16 + Math.abs(y - arrival) / 5);
  return `${path}C${turn} ${y} ${turn} ${arrival} ${junction} ${arrival}H${target.x}`;
}
