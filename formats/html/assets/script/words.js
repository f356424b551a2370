// Numbers and lists in English.

/** Writes a number out, or rounds one that nobody would read. @param {number | bigint} n */
function figure(n) {
  const digits = String(n);
  if (digits.length <= 15) return digits.replace(/\B(?=(\d{3})+$)/g, ",");
  const exponent = String(digits.length - 1).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);
  return `${digits[0]}.${digits.slice(1, 3)} × 10${exponent}`;
}

/** @param {number | bigint} n @param {string} noun */
function counted(n, noun) {
  return `${figure(n)} ${noun}${String(n) === "1" ? "" : "s"}`;
}

/** Gives "a, b and c", or "a, b and 7 more". @param {string[]} items @param {string} joint @param {number} most */
function inWords(items, joint, most) {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${figure(items.length - most + 1)} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${joint} ${shown.at(-1)}`;
}

/**
 * Makes a test for texts that hold every word of a query, whatever their case and accents.
 * "8 GB" and "8gb" find 8 GB, but neither 128 GB nor 80 GB.
 * @param {string} query
 */
function matcher(query) {
  const plain = (/** @type {string} */ text) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
  const words = plain(query).split(/\s+/).filter(Boolean);
  const patterns = words.map((word, i) => {
    const [, number, rest] = /^(\d+(?:\.\d+)?)?(.*)$/.exec(word) ?? [];
    const literal = (/** @type {string} */ text) => text.replace(/[^\w]/g, "\\$&");
    if (!number) return new RegExp(literal(rest));
    const end = rest ? "\\s?" + literal(rest) : i < words.length - 1 ? "(?!\\.?\\d)" : "";
    return new RegExp("(?<!\\d|\\d\\.)" + literal(number) + end);
  });
  return (/** @type {string} */ text) => {
    const searched = plain(text);
    return patterns.every((pattern) => pattern.test(searched));
  };
}
