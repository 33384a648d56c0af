/* The index: sorting the graphs by any column. */
reportgen.pages.index = (article, remember) => {
  "use strict";
  const headers = [...article.querySelectorAll("th[data-sort]")];
  const body = article.querySelector("table.entries tbody");
  const rows = [...(body?.rows ?? [])];
  const natural = new Intl.Collator("en", { numeric: true }).compare;

  function show({ sort, order }) {
    const header = headers.find((candidate) => candidate.dataset.sort === sort);
    const sign = order === "descending" ? -1 : 1;
    for (const other of headers) other.removeAttribute("aria-sort");
    header?.setAttribute("aria-sort", sign < 0 ? "descending" : "ascending");
    const compare = (first, second) => {
      const [a, b] = [first, second].map((row) => row.cells[header.cellIndex].dataset.value);
      if (!a || !b) return !a - !b;
      return sign * (sort === "name" ? natural(a, b) : a - b);
    };
    body?.append(...(header ? [...rows].sort(compare) : rows));
  }

  for (const header of headers) {
    reportgen.makeButton(header.firstChild, () => {
      const order = header.getAttribute("aria-sort") === "ascending" ? "descending" : "ascending";
      show({ sort: header.dataset.sort, order });
      remember({ sort: header.dataset.sort, order });
    });
  }
  return { show };
};
