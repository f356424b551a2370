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

/** Isolates each name, as two that run right to left would change places, with their operator mirrored. @param {string} text */
function formulaOf(text) {
  if (!/[^ -~]/.test(text)) return make("code", "", text);
  return make("code", "", ...text.split(/("(?:[^"\\]|\\.)*"|[^\s"!(){},]+)/).map((part) => (/[^ -~]/.test(part) ? make("bdi", "", part) : part)));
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

/** A button that stays pressed. @param {string} id @param {() => void} action runs whenever it changes */
function toggleButton(id, action) {
  const toggle = byId(id);
  toggle.addEventListener("click", () => {
    toggle.ariaPressed = String(toggle.ariaPressed !== "true");
    action();
  });
  return toggle;
}
