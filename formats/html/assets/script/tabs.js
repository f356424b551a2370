// One tab for each section. On a wide screen the configurator stands beside them instead.

class Tabs {
  constructor() {
    /** What to run when a section is shown, or the choices change while it is. @type {Record<string, {update: () => void}>} */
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
    this.narrow.addEventListener("change", () => this.show(this.current));
  }

  /** @param {string} id of a section */
  show(id) {
    if (id === "configure" && !this.narrow.matches) id = this.current === "configure" ? "picture" : this.current || "picture";
    this.current = id;
    for (const { tab, section } of this.tabs) {
      section.classList.toggle("current", section.id === id);
      Object.assign(tab, { ariaSelected: String(section.id === id), tabIndex: section.id === id ? 0 : -1 });
    }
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
