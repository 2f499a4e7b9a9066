// The page's building blocks. A user's names only ever reach it as text nodes.

const MOST_ROWS = 500;
const MOST_UNSCROLLED_ROWS = 30;

function add(parent, tag, text, className) {
  const element = parent.appendChild(document.createElement(tag));
  if (text !== undefined) element.textContent = text;
  if (className) element.className = className;
  return element;
}

const main = document.querySelector("main");

function section(title, caption) {
  const element = add(main, "section");
  add(add(element, "header"), "h2", title);
  if (caption) add(element, "p", caption);
  return element;
}

// A section that stays shut until the reader asks for it.
function folded(title) {
  const element = add(main, "details");
  add(element, "summary", title);
  return element;
}

// Each card is a name, a value and lines of notes.
function cards(entries) {
  const row = add(main, "div", undefined, "cards");
  for (const [name, value, ...notes] of entries) {
    const card = add(row, "div", undefined, "card");
    add(card, "div", name);
    add(card, "div", value, "value");
    notes.filter(Boolean).forEach((note) => add(card, "div", note));
  }
}

function warnings(sentences) {
  if (!sentences.length) return;
  const box = add(main, "div", undefined, "warnings");
  add(box, "strong", "Warnings");
  const list = add(box, "ul");
  sentences.forEach((sentence) => add(list, "li", sentence.replace(/^[a-z]+ /, capital)));
}

// Each option is a value and its words.
function choice(controls, label, options, chosen, changed) {
  const select = add(add(controls, "label", label), "select");
  options.forEach(([value, words]) => select.add(new Option(words, value, false, value === chosen)));
  select.onchange = () => changed(select.value);
}

const figureCell = (field, value, digits) => ({ text: quantity(field, value, digits), order: value, className: "number" });
const countCell = (value) => figureCell("", value);

// A cell is a text, or {text, order, className}. A click on a heading sorts by its column.
function table(parent, headings, rows, { className = "", rowClasses = [], sortable = true } = {}) {
  const box = add(parent, "div");
  if (rows.length > MOST_ROWS) add(box, "p", `The first ${MOST_ROWS} of ${number(rows.length)} rows, in the chosen order.`);
  const element = add(add(box, "div", undefined, rows.length > MOST_UNSCROLLED_ROWS ? "scroll long" : "scroll"), "table", undefined, className);
  const head = element.createTHead().insertRow();
  const body = element.createTBody();
  const lines = rows.map((row, index) => ({
    className: rowClasses[index] ?? "",
    cells: row.map((cell) => (typeof cell === "string" ? { text: cell, order: cell } : cell)),
  }));
  const fill = (sorted) => {
    body.replaceChildren();
    for (const line of sorted.slice(0, MOST_ROWS)) {
      const row = add(body, "tr", undefined, line.className);
      line.cells.forEach((cell) => add(row, "td", cell.text, cell.className));
    }
  };
  headings.forEach((name, column) => {
    const heading = add(head, "th", name, lines[0]?.cells[column].className === "number" ? "number" : "");
    if (!sortable) return;
    heading.tabIndex = 0;
    heading.onkeydown = ({ key }) => key === "Enter" && heading.click();
    heading.onclick = () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      [...head.children].forEach((other) => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      const order = (a, b) => (a == null) - (b == null) || sign * (a < b ? -1 : a > b ? 1 : 0);
      fill([...lines].sort((a, b) => order(a.cells[column].order, b.cells[column].order)));
    };
  });
  fill(lines);
  return box;
}
