// Which features are folded. The list and the diagram each have their own.

/** How many lines a list may have before it starts out folded. */
const UNFOLDED_LINES = 48;

class Folds {
  /** @param {Model} model */
  constructor(model) {
    /** @type {Model} */
    this.model = model;
    /** @type {Set<number>} */
    this.folded = new Set();
    /** @type {(() => void)[]} */
    this.listeners = [];
  }

  /** Opens the tree from the top, small branches first, for as long as a list of it stays easy to take in. */
  shorten() {
    const { model } = this;
    const branches = (/** @type {number} */ feature) => model.children[feature].filter((child) => model.children[child].length > 0);
    const lines = (/** @type {number} */ feature) => model.children[feature].length;
    let shown = lines(0);
    for (let level = branches(0); level.length > 0; level = level.flatMap(branches)) {
      for (const feature of level.sort((a, b) => lines(a) - lines(b))) {
        if (this.hides(feature)) this.folded.add(feature);
        else if (shown + lines(feature) > UNFOLDED_LINES && lines(feature) > 0 && (level.length > 1 || shown > UNFOLDED_LINES)) this.folded.add(feature);
        else shown += lines(feature);
      }
    }
  }

  /** @param {number} variable */
  hides(variable) {
    return this.folded.has(this.model.variables[variable].parent);
  }

  /** @param {number[]} features @param {boolean} folded */
  set(features, folded) {
    const size = this.folded.size;
    for (const feature of features) {
      if (folded) this.folded.add(feature);
      else this.folded.delete(feature);
    }
    if (size !== this.folded.size) for (const listener of this.listeners) listener();
  }

  /** @param {number} feature */
  toggle(feature) {
    this.set([feature], !this.folded.has(feature));
  }

  /** @param {number[]} variables */
  reveal(variables) {
    this.set(variables.flatMap((variable) => this.model.ancestors(variable)), false);
  }
}
