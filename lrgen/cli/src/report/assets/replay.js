// The parser at any moment of the recorded parse, without running up to it.
//
// Step n pushes node n, and each node knows the one below it. So the stack after n steps is the
// chain from node n - 1, and the children of a reduction are the top of the stack before it.

const BOTTOM = -1;

class Replay {
  /** @param {RecordedParse} parse */
  constructor(parse) {
    this.parse = parse;
    this.stepCount = parse.states.length;
    this.below = new Int32Array(this.stepCount);
    this.depths = new Int32Array(this.stepCount);
    /** How many tokens have been shifted before each step. */
    this.shifted = new Int32Array(this.stepCount + 1);
    for (let node = 0; node < this.stepCount; node++) {
      const [first] = this.childrenOf(node);
      this.below[node] = first === undefined ? node - 1 : this.below[first];
      this.depths[node] = this.depthOf(this.below[node]) + 1;
      this.shifted[node + 1] = this.shifted[node] + Number(this.isLeaf(node));
    }
  }

  /** @param {number} node */
  isLeaf(node) {
    return this.parse.productions[node] === null;
  }

  /** @param {number} node */
  depthOf(node) {
    return node === BOTTOM ? 0 : this.depths[node];
  }

  /** @param {number} node */
  stateOf(node) {
    return node === BOTTOM ? this.parse.start : this.parse.states[node];
  }

  /** @param {number} node */
  symbolOf(node) {
    const production = this.parse.productions[node];
    return production === null ? present(this.token(this.shifted[node]).symbol) : productions[production].target;
  }

  /**
   * The `symbol` is null for text that is no token.
   * @param {number} index
   */
  token(index) {
    const symbol = this.parse.terminals[index];
    return { symbol, text: symbol === END ? "$" : data.texts[this.parse.texts[index]] };
  }

  /**
   * At most `count` nodes from the top of the stack before `step`, the lowest first.
   * @param {number} step
   * @param {number} count
   */
  stackTop(step, count) {
    const nodes = [];
    for (let node = step - 1; node !== BOTTOM && nodes.length < count; node = this.below[node]) nodes.push(node);
    return nodes.reverse();
  }

  /** @param {number} node */
  childrenOf(node) {
    const production = this.parse.productions[node];
    return production === null ? [] : this.stackTop(node, productions[production].symbols.length);
  }

  /**
   * The nodes that `step` is about to reduce.
   * @param {number} step
   */
  handle(step) {
    return step < this.stepCount ? this.childrenOf(step) : [];
  }
}
