// What "afmsynth analyse" finds in a model, each defect with its reason.

const FINDINGS_PAGE = 20;

class AnalysisView {
  /** @param {Model} model @param {Analysis} analysis */
  constructor(model, analysis) {
    this.model = model;
    this.analysis = analysis;
    this.holder = byId("analysis");
    giveOneTabStop(this.holder, "summary, .more");
  }

  update() {
    if (!this.holder.hasChildNodes()) this.fill();
  }

  fill() {
    const { variables, space } = this.model;
    const { dead = [], falseOptional = [], redundant = [], core = [], atomicSets = [], explained, pruned } = this.analysis;
    const nameOf = (/** @type {number} */ feature) => variables[feature].name;
    const feature = (/** @type {Finding} */ finding) => this.item(nameOf(finding.subject), finding);
    if (this.analysis.void) return this.holder.replaceChildren(make("h3", "", "The model is void"), make("p", "", "These statements leave no configuration:"), this.reason(this.analysis.void[0]));
    this.holder.replaceChildren(
      make("h3", "", dead.length + falseOptional.length ? "Defects" : "No defects"),
      make("p", "faint", [dead, falseOptional, redundant].some(({ length }) => length > explained) ? `The first ${explained} of each kind have their reasons here.` : ""),
      findingsPart("dead", "dead feature", "in no configuration", dead, feature),
      findingsPart("false-optional", "false-optional feature", "not mandatory, but present whenever the parent is", falseOptional, feature),
      pruned
        ? findingsPart("redundant", "redundant rule", "following from the rest", redundant, (finding) => this.item(formulaOf(space.rules[finding.subject].text), finding))
        : make("p", "faint", "The rules are too many to look for redundant ones here. “afmsynth analyse” does."),
      make("h3", "", "What leaves no choice"),
      findingsPart("core", "core feature", "in every configuration", core, (id) => make("li", "", nameOf(id))),
      findingsPart("atomic", "atomic set", "features that are all present or all absent", atomicSets, (set) => make("li", "", inWords(set.map(nameOf), "and", 40))),
    );
  }

  /** @param {Node | string} subject @param {Finding} finding */
  item(subject, finding) {
    return make("li", "", make("b", "", subject), this.reason(finding));
  }

  /** @param {Finding} finding */
  reason({ reason = [] }) {
    const { model } = this;
    /** @type {Record<Ground["kind"], (index: number) => Node | string>} */
    const wordings = {
      child: (feature) => model.edgeText(feature),
      mandatory: (feature) => model.mandatoryText(feature),
      group: (group) => model.groupText(model.space.groups[group]),
      domain: (variable) => `${model.variables[variable].name} keeps to its values`,
      constraint: (rule) => formulaOf(model.space.rules[rule].text),
      phi: () => "Φ",
    };
    return make("ol", "steps", ...reason.map(({ kind, index }) => make("li", "", wordings[kind](index))));
  }
}

/**
 * @template Item
 * @param {string} id @param {string} noun @param {string} meaning @param {Item[]} items @param {(item: Item) => HTMLElement} render
 */
function findingsPart(id, noun, meaning, items, render) {
  if (items.length === 0) return Object.assign(make("p", "faint", `No ${noun}s.`), { id });
  const list = make("ul", "findings");
  fillPaged(list, items, 10 * FINDINGS_PAGE, render, FINDINGS_PAGE);
  const summary = make("summary", "", counted(items.length, noun), make("span", "faint", ": " + meaning));
  return Object.assign(make("details", "", summary, list), { id, open: printing });
}
