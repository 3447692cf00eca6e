// A table that sorts by any column and shows its first rows until asked for more.

const FIRST_ROWS = 12;

const textColumn = (title, value, show) => ({ title, value, show, text: true });
const numberColumn = (title, value, format = count) => ({ title, value, format });
const shareColumn = (title, value) => ({ title, value, format: percent, bar: true });

function tableCell(column, row) {
  const value = column.value(row);
  if (column.text) {
    return el("td", { class: "text" }, column.show ? column.show(row) : value);
  }
  const known = value !== undefined;
  const bar = known && column.bar;
  return el("td", { class: bar && "bar", style: bar && `--share: ${(100 * value).toFixed(2)}%` },
      known ? column.format(value, row) : "\u2013");
}

/** Rows without a value come last in either direction. */
function compareBy(column, direction) {
  return (a, b) => {
    const [x, y] = [column.value(a), column.value(b)];
    if (x === undefined || y === undefined) {
      return (x === undefined) - (y === undefined);
    }
    return direction * (column.text ? x.localeCompare(y, "en", { numeric: true }) : (x > y) - (x < y));
  };
}

/**
 * Options: id; sortedBy, the title of the column that the rows already descend in; marked(row); and detail(row), which
 * is shown under the row that the returned element's toggle or reveal has opened.
 */
function table(columns, given, options = {}) {
  const rows = [...given];
  let sorted = columns.find(column => column.title === options.sortedBy);
  let direction = -1;
  let shown = rows.length <= FIRST_ROWS + 3 ? rows.length : FIRST_ROWS;
  let open;

  const headings = columns.map(column => el("th", { class: column.text && "text", scope: "col" },
      el("button", { click: () => sortBy(column) }, column.title)));
  const body = el("tbody", {});
  const more = el("button", { class: "plain", click: () => show(rows.length) });
  const element = el("div", { id: options.id },
      el("div", { class: "scroll" }, el("table", { class: "grid" }, el("thead", {}, el("tr", {}, headings)), body)),
      more);

  function sortBy(column) {
    direction = column === sorted ? -direction : column.text ? 1 : -1;
    sorted = column;
    rows.sort(compareBy(column, direction));
    show(shown);
  }

  function show(howMany) {
    shown = howMany;
    more.hidden = shown >= rows.length;
    more.textContent = `Show ${count(rows.length - shown)} more`;
    headings.forEach((heading, i) => {
      heading.ariaSort = columns[i] !== sorted ? null : direction > 0 ? "ascending" : "descending";
    });
    body.replaceChildren(...rows.slice(0, shown).flatMap(row => [
      el("tr", { class: (row === open || options.marked?.(row)) && "marked" }, columns.map(it => tableCell(it, row))),
      row === open && el("tr", { class: "detail" }, el("td", { colspan: columns.length }, options.detail(row))),
    ]).filter(Boolean));
  }

  function openRow(row) {
    const at = rows.indexOf(row);
    show(Math.max(shown, at + 1));
    body.children[at].querySelector("button").focus({ preventScroll: true });
    return body.children[at];
  }

  element.toggle = row => {
    open = row === open ? undefined : row;
    openRow(row);
  };
  element.reveal = row => {
    open = row;
    openRow(row).scrollIntoView({ block: "center" });
  };
  show(shown);
  return element;
}
