// Making and finding elements. Text only ever enters the page as text nodes.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {string} className @param {...(Node | string)} content
 */
function make(tag, className, ...content) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...content);
  return element;
}

/** @param {string} tag @param {Record<string, string | number>} attributes */
function makeShape(tag, attributes) {
  const shape = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, String(value));
  return shape;
}

/** @param {string} className @param {() => void} action @param {...(Node | string)} content */
function button(className, action, ...content) {
  const element = make("button", className, ...content);
  element.addEventListener("click", action);
  return element;
}

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id @param {() => void} action runs whenever the text changes */
function searchBox(id, action) {
  const input = /** @type {HTMLInputElement} */ (byId(id));
  input.addEventListener("input", action);
  return input;
}

/** Leaves a text that has not changed alone, which spares the browser a layout. @param {Node} node @param {string} text */
function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** @param {Element} element @param {string} name @param {string | boolean} value */
function setAttribute(element, name, value) {
  if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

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
    if (shown === items.length) return added;
    const more = button("link", () => {
      holder.remove();
      const [next] = add(page);
      next.tabIndex = -1;
      next.focus({ preventScroll: true });
    }, `Show more (${figure(items.length - shown)} left)`);
    const holder = list.tagName === "TBODY" ? make("tr", "more", make("td", "", more)) : make("li", "more", more);
    list.append(holder);
    return added;
  };
  list.replaceChildren();
  add(first);
}
