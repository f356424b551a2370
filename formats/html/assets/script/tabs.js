// One tab for each section. On a wide screen the configurator stands beside them instead.

class Tabs {
  constructor() {
    /** By section. update runs when it is shown, or the choices change while it is; fill draws it anew. @type {Record<string, {update: () => void, fill: () => void}>} */
    this.views = {};
    this.narrow = matchMedia("(max-width: 860px)");
    this.current = "";
    this.tabs = [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("section[data-tab]"))].map((section) => {
      const { tab: title = "", badge = "", alerts = "0" } = section.dataset;
      const mark = alerts === "0" ? make("small", "", badge) : make("small", "alert", alerts);
      const tab = button("", () => this.show(section.id), title, mark);
      Object.assign(tab, { id: "tab-" + section.id, role: "tab" });
      tab.setAttribute("aria-controls", section.id);
      tab.addEventListener("keydown", (event) => this.onKey(event));
      Object.assign(section, { role: "tabpanel", ariaLabel: title });
      byId("tabs").append(tab);
      return { tab, section };
    });
    for (const sheet of document.querySelectorAll("#columns .sheet, #checks .sheet")) sheet.setAttribute("tabindex", "0");
    // Tab leads from a tab straight into its section, so the configurator comes first where it stands beside them.
    const order = () => byId("tabs")[this.narrow.matches ? "after" : "before"](byId("configure"));
    order();
    this.narrow.addEventListener("change", () => {
      if (printing) return;
      order();
      this.show(this.current);
    });
  }

  /** @param {string} id of a section */
  show(id) {
    if (id === "configure" && !this.narrow.matches) id = this.current === "configure" ? "picture" : this.current || "picture";
    this.current = id;
    for (const { tab, section } of this.tabs) {
      section.classList.toggle("current", section.id === id);
      Object.assign(tab, { ariaSelected: String(section.id === id), tabIndex: section.id === id ? 0 : -1 });
    }
    if (this.narrow.matches) byId("tab-" + id).scrollIntoView({ block: "nearest", inline: "center" });
    this.update();
  }

  update() {
    this.views[this.current]?.update();
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const offered = this.tabs.filter(({ tab }) => tab.offsetParent);
    const at = offered.findIndex(({ section }) => section.id === this.current);
    const { tab, section } = offered[(at + step + offered.length) % offered.length];
    this.show(section.id);
    tab.focus();
  }
}
