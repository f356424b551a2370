// The rules, each with its support and the products behind it.

const RULES_PAGE = 60;

class RulesView {
  /** @param {Configurator} configurator */
  constructor(configurator) {
    this.configurator = configurator;
    this.model = configurator.model;
    this.search = searchBox("rule-search", () => this.fill());
    this.filled = false;
  }

  update() {
    if (!this.filled) this.fill();
    this.filled = true;
  }

  fill() {
    const matches = matcher(this.search.value);
    const all = this.model.space.rules;
    const rules = all.filter((rule) => !this.search.value || matches(rule.text));
    const meaning = all.some((rule) => rule.support) ? ", each with the products that meet its left side." : "";
    setText(byId("rule-note"), (rules.length < all.length ? `${figure(rules.length)} of ` : "") + counted(all.length, "rule") + meaning);
    fillPaged(byId("rule-list"), rules, RULES_PAGE, (rule) => this.item(rule));
  }

  /** @param {Rule} rule */
  item(rule) {
    const { engine, whole } = this.configurator;
    const text = make("span", "formula", make("code", "", rule.text), rule.description ? make("small", "faint", rule.description) : "");
    if (!(engine instanceof ListEngine) || rule.premise === undefined) {
      return make("li", "line", text, make("span", "faint", rule.support ? counted(rule.support, "product") : ""));
    }
    const behind = engine.products([this.model.factor(rule.premise)]);
    const share = make("div", "");
    share.style.width = `${(100 * behind.length) / Number(whole.total)}%`;
    const support = make("span", "support faint", counted(behind.length, this.model.noun));
    const list = make("ul", "tags");
    const details = make("details", "", make("summary", "line", make("span", "fold"), text, support, make("div", "meter", share)), list);
    details.addEventListener("toggle", () => fillPaged(list, behind, 100, (product) => make("li", "", engine.name(product))), { once: true });
    return make("li", "", details);
  }
}
