// Configurations that the diagram allows and the table lacks, each beside the product that is nearest to it.

class ExtrasView {
  /** @param {ListEngine} engine */
  constructor(engine) {
    this.engine = engine;
    this.holder = byId("extras");
  }

  update() {
    if (!this.holder.hasChildNodes()) this.fill();
  }

  fill() {
    this.holder.replaceChildren(...(this.engine.model.space.extras ?? []).map((options) => this.item(options)));
  }

  /** @param {number[]} options */
  item(options) {
    const { engine } = this;
    const fields = fieldsOf(engine.model, true);
    const differing = (/** @type {number} */ product) => fields.filter(({ variables }) => variables.some((variable) => engine.option(product, variable) !== options[variable]));
    const distances = engine.names.map((_, product) => differing(product).length);
    const nearest = distances.indexOf(distances.reduce((a, b) => Math.min(a, b)));
    const lines = differing(nearest).map((field) => {
      const [wanted, real] = [options, engine.configuration(nearest)].map((some) => fieldValue(engine.model, field, { option: (variable) => some[variable] }));
      return make("div", "", make("dt", "", field.name), make("dd", "", make("bdi", "", wanted), make("span", "faint", ` instead of ${real}`)));
    });
    const summary = make("summary", "", `Allowed, but no product: ${engine.name(nearest)} with ${counted(lines.length, "change")}`);
    return Object.assign(make("details", "", summary, make("dl", "facts", ...lines)), { open: printing });
  }
}
