// Long lists: shown a page at a time, with one tab stop, and keeping the reader's place.

const MOST_PRINTED = 2000;

/** Set while the page is printed, when lists are whole. */
let printing = false;

/** How many items the reader has asked to see of each list. @type {WeakMap<HTMLElement, number>} */
const askedFor = new WeakMap();

/**
 * Fills a list or a table's body with the first items, and a button that adds more.
 * @template Item
 * @param {HTMLElement} list @param {Item[]} items @param {number} page how many to add at a time
 * @param {(item: Item) => HTMLElement} render @param {number} [first] how many to start with
 */
function fillPaged(list, items, page, render, first = page) {
  let shown = 0;
  const add = (/** @type {number} */ count) => {
    const added = items.slice(shown, shown + count).map(render);
    list.append(...added);
    shown += added.length;
    if (shown === items.length) return;
    const more = button("link", () => keepingFocus(list, () => {
      holder.remove();
      add(page);
      askedFor.set(list, shown);
    }), `Show more (${figure(items.length - shown)} left)`);
    const holder = list.tagName === "TBODY" ? make("tr", "more", make("td", "", more)) : make("li", "more", more);
    list.append(holder);
  };
  keepingFocus(list, () => {
    list.replaceChildren();
    add(printing ? MOST_PRINTED : Math.max(first, askedFor.get(list) ?? 0));
  });
}

/** The controls that no fold hides. It asks for no layout, so it works in a tab that is not shown. @param {HTMLElement} holder */
function controlsIn(holder) {
  const all = /** @type {NodeListOf<HTMLElement>} */ (holder.querySelectorAll("button, input, summary"));
  return [...all].filter((control) => {
    const hider = control.closest("[hidden], details:not([open]) > :not(summary)");
    return !hider || hider.contains(holder);
  });
}

/**
 * Makes a change that may remove the control with the focus. The focus then goes to the control with
 * the same data-key, or else to the one in the same place.
 * @param {HTMLElement} holder @param {() => void} change
 */
function keepingFocus(holder, change) {
  const focused = document.activeElement;
  if (!(focused instanceof HTMLElement) || !holder.contains(focused)) return change();
  const place = Math.max(0, controlsIn(holder).indexOf(focused));
  change();
  const controls = controlsIn(holder);
  const same = controls.find((control) => control === focused || (focused.dataset.key && control.dataset.key === focused.dataset.key));
  if (!same && controls.length === 0) holder.tabIndex = -1;
  (same ?? controls[Math.min(place, controls.length - 1)] ?? holder).focus({ preventScroll: true });
}

/**
 * Gives a list one tab stop. Up and down then go from row to row, and left and right from control to control.
 * @param {HTMLElement} list @param {string} rowSelector
 */
function giveOneTabStop(list, rowSelector) {
  /** @type {HTMLElement | undefined} */
  let stop;
  const settle = () => {
    if (!stop || !list.contains(stop) || stop.closest("[hidden]")) [stop] = controlsIn(list);
    for (const control of list.querySelectorAll(":is(button, input, summary):not([tabindex='-1'])")) if (control !== stop) control.setAttribute("tabindex", "-1");
    if (stop) setAttribute(stop, "tabindex", "0");
  };
  new MutationObserver(settle).observe(list, { childList: true, subtree: true, attributeFilter: ["hidden"] });
  settle();
  list.addEventListener("focusin", ({ target }) => {
    if (target instanceof HTMLElement && target.matches("button, input, summary")) stop = target;
    settle();
  });
  list.addEventListener("keydown", (event) => {
    const from = /** @type {HTMLElement} */ (event.target);
    const vertical = event.key === "ArrowUp" || event.key === "ArrowDown";
    if (event.ctrlKey || event.metaKey || event.altKey || (from instanceof HTMLInputElement && !vertical)) return;
    const controls = controlsIn(list);
    const at = controls.indexOf(from);
    /** @param {HTMLElement[]} onward */
    const inNextRow = (onward) => {
      const row = onward.find((control) => control.closest(rowSelector) !== from.closest(rowSelector))?.closest(rowSelector);
      const offered = controls.filter((control) => row?.contains(control));
      return offered.find((control) => control.className === from.className) ?? offered[0];
    };
    /** @type {Record<string, () => HTMLElement | undefined>} */
    const moves = {
      ArrowLeft: () => controls[at - 1],
      ArrowRight: () => controls[at + 1],
      ArrowUp: () => inNextRow(controls.slice(0, at).reverse()),
      ArrowDown: () => inNextRow(controls.slice(at + 1)),
      Home: () => controls[0],
      End: () => controls.at(-1),
    };
    if (at < 0 || !moves[event.key]) return;
    event.preventDefault();
    moves[event.key]()?.focus();
  });
}

/**
 * A search that starts its sheet at the top, and brings the reader back to where they were once it is cleared.
 * @param {string} id @param {HTMLElement} sheet @param {() => void} action runs whenever the text changes
 */
function searchOver(id, sheet, action) {
  /** @type {number | undefined} */
  let before;
  const input = searchBox(id, () => {
    before ??= sheet.scrollTop;
    action();
    sheet.scrollTop = input.value ? 0 : before;
    if (!input.value) before = undefined;
  });
  return input;
}

/** The test of a search, or nothing if it leaves all. Paper has no search box to say what is missing. @param {HTMLInputElement} search */
function sought(search) {
  return search.value && !printing ? matcher(search.value) : undefined;
}

/** The part of a section that scrolls. @param {string} id */
function sheetOf(id) {
  return /** @type {HTMLElement} */ (byId(id).querySelector(".sheet"));
}
