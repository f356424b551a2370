// Puts the page together. All files of this folder share one scope, and start runs after the last.

function start() {
  const model = new Model(JSON.parse(byId("data").textContent ?? ""));
  const configurator = new Configurator(model, engineFor(model));
  document.body.classList.add("live");
  const { engine } = configurator;
  if (engine instanceof SolverEngine) byId("products").remove();
  else if (!model.named) byId("products").dataset.tab = "Configurations";
  byId("rules").dataset.badge = figure(model.space.rules.filter((rule) => !isChance(rule)).length);

  const tabs = new Tabs();
  const notice = new Notice(configurator, () => {
    tabs.show("finish");
    byId("download-xml").focus();
  });
  const folds = new Folds(model);
  folds.shorten();
  const outline = new Outline(configurator, notice, folds);
  const showInList = (/** @type {number} */ variable) => {
    tabs.show("configure");
    outline.open(variable);
  };
  const diagram = new Diagram(configurator, notice, showInList);
  for (const [id, folded] of Object.entries({ "fold-all": true, "unfold-all": false })) {
    byId(id).addEventListener("click", () => {
      diagram.foldAll(folded);
      folds.set(model.features.slice(1), folded);
    });
  }
  setUpStatus(configurator, () => tabs.show("products"));
  setUpColumns();
  tabs.views = { picture: diagram, finish: new FinishView(configurator, notice, showInList), rules: new RulesView(configurator) };
  if (byId("products")) tabs.views.products = new ProductsView(configurator);
  if (model.space.analysis) tabs.views.checks = new AnalysisView(model, model.space.analysis);
  else if (engine instanceof ListEngine && byId("extras")) tabs.views.checks = new ExtrasView(engine);
  configurator.listeners.push(() => tabs.update());
  printWhole(tabs, outline);
  followAddress(configurator, notice);
  folds.reveal(configurator.choices.filter((choice) => !choice.filled).map((choice) => choice.variable));
  tabs.show("configure");
}

/** Has every section filled, and its lists whole, while the page is printed. @param {Tabs} tabs @param {Outline} outline */
function printWhole(tabs, outline) {
  for (const moment of ["beforeprint", "afterprint"]) {
    addEventListener(moment, () => {
      printing = moment === "beforeprint";
      for (const view of [outline, ...Object.values(tabs.views)]) view.fill();
      outline.explain();
    });
  }
}
