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

  /** @param {Choice} choice */
  const chip = (choice) => {
    const text = model.describe(choice);
    const drop = button("", () => {
      configurator.drop(choice.variable);
      byId("undo").focus();
    }, make("span", "", text));
    drop.title = drop.ariaLabel = "Drop " + text;
    return make("li", !model.variables[choice.variable].attribute && choice.options[0] === ABSENT ? "refused" : "", drop);
  };
  const update = () => {
    showCount(configurator);
    showNames(configurator, showProducts);
    byId("chips").replaceChildren(...(configurator.choices.length ? configurator.choices.map(chip) : [make("li", "faint", "Nothing chosen yet")]));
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
  count.replaceChildren(make("b", "", figure(left)), rest, distinct === left ? "" : make("span", "faint", ` · ${figure(distinct)} distinct`));
  count.title = String(left);
  count.dataset.distinct = String(distinct);
  /** @type {HTMLElement} */ (byId("meter").firstElementChild).style.width = `${all ? Number((left * 1000n) / all) / 10 : 0}%`;
}

/** @param {Configurator} configurator @param {() => void} showProducts */
function showNames({ model, engine, choices, survey }, showProducts) {
  if (survey.total === null) return setText(byId("names"), "A solver checks each choice, so none is a dead end.");
  if (!(engine instanceof ListEngine) || !model.named) return;
  const names = engine.products(choices).slice(0, 12).map((product) => engine.name(product));
  byId("names").replaceChildren(button("link", showProducts, names.join(", ") + (survey.total > names.length ? ", …" : "")));
}
