// Filters the table of how each column was read.

function setUpColumns() {
  const rows = [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".readings tbody tr"))];
  if (rows.length === 0) return;
  const filter = () => {
    const matches = matcher(search.value);
    for (const row of rows) row.hidden = !matches(row.textContent ?? "") || (flagged.ariaPressed === "true" && !row.querySelector(".flag"));
    const shown = rows.filter((row) => !row.hidden).length;
    setText(byId("column-note"), shown < rows.length ? `${figure(shown)} of ${counted(rows.length, "column")}` : "");
  };
  const search = searchOver("column-search", sheetOf("columns"), filter);
  const flagged = toggleButton("column-flagged", filter);
  flagged.hidden = !rows.some((row) => row.querySelector(".flag"));
  giveOneTabStop(sheetOf("columns"), "tr");
}
