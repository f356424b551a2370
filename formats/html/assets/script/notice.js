// The line at the foot of the page: what a choice brought about, or why a wish cannot be met.

const MOST_STEPS = 40;

class Notice {
  /** @param {Configurator} configurator @param {() => void} showFinish */
  constructor(configurator, showFinish) {
    this.showFinish = showFinish;
    this.configurator = configurator;
    this.model = configurator.model;
    this.element = byId("notice");
    /** Through the rules that there is evidence for, and then through all. @type {Chains[]} */
    this.chains = [];
    /** Where the focus was before it came here. @type {EventTarget | null} */
    this.cameFrom = null;
    this.element.addEventListener("focusin", ({ relatedTarget }) => {
      if (relatedTarget instanceof Node && !this.element.contains(relatedTarget)) this.cameFrom = relatedTarget;
    });
    configurator.listeners.push((before) => this.tellChanges(before));
    this.tellChanges(configurator.survey);
  }

  /** @param {string} className @param {...(Node | string)} content */
  say(className, ...content) {
    const hadFocus = this.element.contains(document.activeElement);
    const dismiss = Object.assign(button("dismiss", () => this.say("hint"), "×"), { ariaLabel: "Dismiss" });
    this.element.className = "scripted " + className;
    this.element.replaceChildren(...content, className === "hint" ? "" : dismiss);
    requestAnimationFrame(() => (this.element.scrollTop = 0));
    if (!hadFocus) return;
    const { cameFrom } = this;
    const canReturn = (cameFrom instanceof HTMLElement || cameFrom instanceof SVGElement) && cameFrom.getClientRects().length > 0;
    (canReturn ? cameFrom : byId("undo")).focus({ preventScroll: true });
  }

  /** @param {string} text */
  warn(text) {
    this.say("refusal", make("p", "", text));
  }

  /** Makes a choice, or says why it cannot be made. @param {Choice} wish @param {boolean} [amend] */
  attempt(wish, amend) {
    const allowed = this.configurator.choose(wish, amend);
    if (allowed === false) this.explain(wish);
    if (allowed === undefined) this.warn(`The solver could not tell in time whether ${this.model.describe(wish)} fits, so it was not chosen.`);
    return allowed;
  }

  /** @param {Survey} before */
  tellChanges(before) {
    const { configurator, model } = this;
    const caveat = configurator.survey.partial ? " The solver has not looked at every option; each is checked when you choose it." : "";
    if (configurator.choices.length === 0) {
      if (configurator.engine.allows([]) === false) return this.warn("This model has no configuration: its constraints contradict each other. Analysis says which.");
      return this.say("hint", make("p", "faint", "Choose features and values, in the list or in the diagram. Click one that is ruled out to learn why." + caveat));
    }
    const doubts = doubtsInWords(configurator);
    if (configurator.undecided().length === 0) {
      return this.say("", make("p", "", make("b", "", "The product is complete. "), button("link", this.showFinish, "Download it")), ...doubts);
    }
    const chosen = new Set(configurator.choices.map(({ variable }) => variable));
    const changed = span(0, model.variables.length).filter((variable) => {
      const [was, is] = [before.tally(variable), configurator.survey.tally(variable)];
      for (let option = 0; option < is.length; option++) if (was[option] && !is[option]) return !chosen.has(variable) && !model.variables[variable].note;
      return false;
    });
    const features = changed.filter((variable) => !model.variables[variable].attribute);
    const lost = features.filter((feature) => configurator.standing(feature) === "impossible");
    const isUnsaid = (/** @type {number} */ feature) => Boolean(configurator.survey.unknown?.(feature));
    const parts = [
      this.listing("Now required", features.filter((feature) => configurator.standing(feature) === "required")),
      this.listing("Ruled out", lost.filter((feature) => !isUnsaid(feature))),
      this.listing("None is known to have", lost.filter(isUnsaid)),
      this.listing("Narrowed", changed.filter((variable) => model.variables[variable].attribute)),
    ].flat();
    this.say("", ...doubts, parts.length ? make("p", "changes", ...parts, caveat) : make("p", "faint", "Nothing more is forced or ruled out." + caveat));
  }

  /** @param {string} heading @param {number[]} variables */
  listing(heading, variables) {
    const most = 3;
    if (variables.length === 0) return [];
    const links = variables.slice(0, most).flatMap((variable, i) => [
      i ? ", " : "",
      button("link", () => this.explain(this.configurator.lost(variable)), this.model.variables[variable].name),
    ]);
    const rest = variables.length > most ? ` and ${figure(variables.length - most)} more` : "";
    return [make("span", "listing", make("b", "", heading + ": "), ...links, rest + ". ")];
  }

  /** @param {Choice} wish which no product that is left has */
  explain(wish) {
    const { configurator, model } = this;
    const blamed = configurator.blame(wish);
    const { name } = model.variables[wish.variable];
    const required = model.refuses(wish);
    const subject = make("b", "", required ? name : model.describe(wish));
    const verdict = blamed.length === 0
      ? [` is in ${required ? "every" : "no"} ${model.noun}.`]
      : [` is ${required ? "required" : "ruled out"} by `, make("b", "", model.describeAll(blamed)), "."];
    const line = make("p", "", subject, ...verdict, " ");
    const { engine } = configurator;
    const isTable = engine instanceof ListEngine && (model.named || model.space.columns.length > 0);
    if (isTable && blamed.length) line.append(make("span", "plain", plainReason(model, engine, blamed, wish)), " ");
    const kept = configurator.fitting([wish, ...configurator.choices]);
    if (kept[0] === wish) {
      const dropped = configurator.without(wish.variable).filter((choice) => !kept.includes(choice));
      const insist = () => configurator.step([...kept.slice(1), wish]);
      line.append(button("link insist", insist, `${required ? "Leave it out" : "Choose it"} anyway, and drop ${model.describeAll(dropped)}`));
    }
    const grounds = this.grounds([...blamed, wish]);
    this.say("refusal", line, isTable ? make("details", "", make("summary", "", "How the model says it"), grounds) : grounds);
  }

  /** @param {Choice[]} clashing */
  grounds(clashing) {
    const { model } = this;
    const evident = model.space.rules.filter((rule) => !isChance(rule));
    for (const [i, rules] of (evident.length < model.space.rules.length ? [evident, model.space.rules] : [evident]).entries()) {
      const statements = (this.chains[i] ??= new Chains(model, rules)).between(clashing);
      if (!statements?.length) continue;
      const steps = statements.slice(0, MOST_STEPS).map(({ text, rule }) => make("li", "", rule ? formulaOf(text) : text));
      if (statements.length > MOST_STEPS) steps.push(make("li", "", `and ${figure(statements.length - MOST_STEPS)} more`));
      return make("div", "", make("p", "faint", i ? "Only through rules that are probably chance:" : ""), make("ol", "steps", ...steps));
    }
    const grounds = model.named ? "No product has this combination" : "The constraints forbid this when taken together";
    return make("p", "faint", grounds + ", though no single chain of rules says so.");
  }
}
