// Puts the page together. All files of this folder share one scope, and start runs after the last.

function start() {
  const model = new Model(JSON.parse(byId("data").textContent ?? ""));
  const configurator = new Configurator(model, engineFor(model));
  document.body.classList.add("live");
  if (!model.named) byId("products").dataset.tab = model.space.products ? "Configurations" : "Example";
  byId("rules").dataset.badge = figure(model.space.rules.length);

  const tabs = new Tabs();
  const notice = new Notice(configurator);
  const folds = new Folds(model);
  const outline = new Outline(configurator, notice, folds);
  const diagram = new Diagram(configurator, notice, folds, (attribute) => {
    tabs.show("configure");
    outline.open(attribute);
  });
  setUpStatus(configurator, () => tabs.show("products"));
  tabs.views = { picture: diagram, products: new ProductsView(configurator), rules: new RulesView(configurator) };
  configurator.listeners.push(() => tabs.update());
  followAddress(configurator, notice);
  folds.reveal(configurator.choices.map((choice) => choice.variable));
  tabs.show("configure");
}
