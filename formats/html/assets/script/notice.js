// The line at the foot of the page: what a choice brought about, or why a wish cannot be met.

class Notice {
  /** @param {Configurator} configurator */
  constructor(configurator) {
    this.configurator = configurator;
    this.model = configurator.model;
    this.element = byId("notice");
    /** @type {Chains | undefined} */
    this.chains = undefined;
    configurator.listeners.push((before) => this.tellChanges(before));
    this.tellChanges(configurator.survey);
  }

  /** @param {string} className @param {...(Node | string)} content */
  say(className, ...content) {
    this.element.className = "scripted " + className;
    this.element.replaceChildren(...content);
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
      const hint = configurator.engine.allows([]) === false
        ? "This model has no configuration: its constraints contradict each other."
        : "Choose features and values, in the list or in the diagram. Click one that is ruled out to learn why.";
      return this.say("", make("p", "faint", hint + caveat));
    }
    const changed = span(0, model.variables.length).filter((variable) => {
      const [was, is] = [before.tally(variable), configurator.survey.tally(variable)];
      for (let option = 0; option < is.length; option++) if (was[option] && !is[option]) return !configurator.choiceFor(variable);
      return false;
    });
    const features = changed.filter((variable) => !model.variables[variable].attribute);
    const parts = [
      this.listing("Now required", features.filter((feature) => configurator.standing(feature) === "required")),
      this.listing("Ruled out", features.filter((feature) => configurator.standing(feature) === "impossible")),
      this.listing("Narrowed", changed.filter((variable) => model.variables[variable].attribute)),
    ].flat();
    this.say("", parts.length ? make("p", "", ...parts, caveat) : make("p", "faint", "Nothing more is forced or ruled out." + caveat));
  }

  /** @param {string} heading @param {number[]} variables */
  listing(heading, variables) {
    const most = 4;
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
    const { name, attribute } = model.variables[wish.variable];
    const required = !attribute && wish.options[0] === ABSENT;
    const subject = make("b", "", required ? name : model.describe(wish));
    const verdict = blamed.length === 0
      ? [` is in ${required ? "every" : "no"} ${model.noun}.`]
      : [` is ${required ? "required" : "ruled out"} by `, make("b", "", model.describeAll(blamed)), "."];
    const line = make("p", "", subject, ...verdict, " ");
    const kept = configurator.fitting([wish, ...configurator.choices]);
    if (kept[0] === wish) {
      const dropped = configurator.without(wish.variable).filter((choice) => !kept.includes(choice));
      const insist = () => configurator.step([...kept.slice(1), wish]);
      line.append(button("link insist", insist, `${required ? "Leave it out" : "Choose it"} anyway, and drop ${model.describeAll(dropped)}`));
    }
    this.say("refusal", line, this.grounds([...blamed, wish]));
  }

  /** @param {Choice[]} clashing */
  grounds(clashing) {
    const statements = (this.chains ??= new Chains(this.model)).between(clashing);
    if (statements?.length) {
      return make("ol", "steps", ...statements.slice(0, 40).map(({ text, rule }) => make("li", "", rule ? make("code", "", text) : text)));
    }
    const grounds = this.model.named ? "No product has this combination" : "The constraints forbid this when taken together";
    return make("p", "faint", grounds + ", though no single chain of rules says so.");
  }
}
