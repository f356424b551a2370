// The head of the page: how many products are left, the choices made, and undo.

/** @param {Configurator} configurator @param {() => void} showProducts */
function setUpStatus(configurator, showProducts) {
  const { model } = configurator;
  byId("undo").addEventListener("click", () => configurator.undo());
  byId("redo").addEventListener("click", () => configurator.redo());
  byId("reset").addEventListener("click", () => configurator.step([]));
  addEventListener("keydown", (event) => {
    const typing = event.target instanceof HTMLInputElement && event.target.type === "search";
    if (typing || !(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z") return;
    event.preventDefault();
    if (event.shiftKey) configurator.redo();
    else configurator.undo();
  });

  /** @param {string} text @param {string} className @param {(choice: Choice) => boolean} standsFor */
  const chip = (text, className, standsFor) => {
    const drop = button("", () => {
      configurator.step(configurator.choices.filter((choice) => !standsFor(choice)));
      if (configurator.choices.length === 0) byId("undo").focus();
    }, make("span", "", text));
    drop.title = drop.ariaLabel = "Drop " + text;
    return make("li", className, drop);
  };
  const chips = () => {
    const own = configurator.choices.filter((choice) => !choice.filled);
    const filled = configurator.choices.length - own.length;
    const items = own.map((choice) => chip(model.describe(choice), model.refuses(choice) ? "refused" : "", (other) => other === choice));
    if (filled) items.push(chip(`the rest (${figure(filled)})`, "filled", (choice) => Boolean(choice.filled)));
    return items.length ? items : [make("li", "faint", "Nothing chosen yet")];
  };
  giveOneTabStop(byId("chips"), "ul");
  const update = () => {
    showCount(configurator);
    showNames(configurator, showProducts);
    showProgress(configurator);
    keepingFocus(byId("chips"), () => byId("chips").replaceChildren(...chips()));
    requestAnimationFrame(() => (byId("chips").scrollLeft = byId("chips").scrollWidth));
    setAttribute(byId("undo"), "aria-disabled", configurator.past.length === 0);
    setAttribute(byId("redo"), "aria-disabled", configurator.future.length === 0);
    setAttribute(byId("reset"), "aria-disabled", configurator.choices.length === 0);
  };
  configurator.listeners.push(update);
  update();
}

/** @param {Configurator} configurator */
function showCount({ model, engine, choices, survey, whole }) {
  const count = byId("count");
  const [left, all] = [survey.total, whole.total];
  byId("meter").hidden = left === null;
  if (left === null || all === null) return count.replaceChildren(make("b", "small", "Too big to count here"));
  const distinct = engine instanceof ListEngine ? BigInt(engine.distinct(choices)) : left;
  const rest = choices.length ? ` of ${counted(all, model.noun)} left` : counted(all, model.noun).slice(figure(all).length);
  const unsure = engine instanceof ListEngine ? engine.doubts(choices).unsure.count : 0;
  const detail = unsure ? [make("span", "spare", `${figure(Number(left) - unsure)} certain, `), `${figure(unsure)} unknown`] : distinct === left ? [] : [`${figure(distinct)} distinct`];
  count.replaceChildren(make("b", "", figure(left)), rest, detail.length ? make("span", "faint", " · ", ...detail) : "");
  count.title = String(left);
  count.dataset.distinct = String(distinct);
  /** @type {HTMLElement} */ (byId("meter").firstElementChild).style.width = `${all ? Number((left * 1000n) / all) / 10 : 0}%`;
}

/** @param {Configurator} configurator */
function showProgress(configurator) {
  const badge = /** @type {HTMLElement} */ (byId("tab-finish").lastElementChild);
  const undecided = configurator.undecided().length;
  const complete = undecided === 0 && configurator.engine.allows(configurator.choices);
  setText(badge, complete ? "✓" : undecided ? figure(undecided) : "");
  Object.assign(badge, { className: complete ? "done" : "", title: complete ? "complete" : "undecided" });
}

/** @param {Configurator} configurator @param {() => void} showProducts */
function showNames({ model, engine, choices, survey }, showProducts) {
  if (survey.total === null) return setText(byId("names"), "A solver checks each choice, so none is a dead end.");
  if (!(engine instanceof ListEngine) || !model.named) return;
  const names = engine.products(choices).slice(0, 12).map((product) => engine.name(product));
  byId("names").replaceChildren(button("link", showProducts, names.join(", ") + (survey.total > names.length ? ", …" : "")));
}
