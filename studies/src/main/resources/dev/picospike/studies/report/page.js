"use strict";
// Building blocks. A user's names only ever reach the page as text nodes.

// Okabe and Ito's colours, which the colour-blind can tell apart.
const COLOURS = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#7F7F7F"];
const VIRIDIS = ["#FDE725", "#5EC962", "#21918C", "#3B528B", "#440154"];
const MOST_ROWS = 500;

function add(tag, text, parent = document.querySelector("main")) {
  const element = document.createElement(tag);
  if (text !== undefined) element.textContent = text;
  return parent.appendChild(element);
}

function format(value) {
  if (typeof value !== "number") return value ?? "";
  if (value !== 0 && (Math.abs(value) >= 1e12 || Math.abs(value) < 1e-4)) return value.toExponential(3);
  return value.toLocaleString("en-US", Number.isInteger(value) ? {} : { maximumSignificantDigits: 5 });
}

// Picks the prefix that suits a largest value, given in pico-units.
function unitFor(pico, symbol) {
  const step = Math.max(0, Math.min(4, Math.floor(Math.log10(pico || 1) / 3)));
  return { name: ["p", "n", "µ", "m", ""][step] + symbol, size: 1000 ** step };
}

function axis(name, vertical, more) {
  return {
    type: "value", name, nameLocation: "middle", nameGap: vertical ? 62 : 30, axisLine: { show: true, onZero: false },
    nameTextStyle: { fontSize: 14, color: "#1b1b1b" }, ...more,
  };
}

function tip(lines) {
  const box = document.createElement("div");
  lines.forEach((line) => add("div", line, box));
  return box;
}

function chart(title, caption, height, option) {
  const heading = add("h2", title);
  if (caption) add("p", caption);
  const box = add("div");
  box.className = "chart";
  box.style.height = height + "px";
  const view = echarts.init(box, null, { renderer: "svg" });
  const draw = (next) => view.setOption({
    color: COLOURS, animation: false, backgroundColor: "#fff", textStyle: { fontFamily: "sans-serif" },
    grid: { left: 90, right: 30, top: 40, bottom: 55 }, ...next,
  }, true);
  draw(option);
  window.addEventListener("resize", () => view.resize());
  add("button", "Save SVG", heading).onclick = () => {
    const link = document.createElement("a");
    const svg = new XMLSerializer().serializeToString(box.querySelector("svg"));
    link.href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    link.download = title.toLowerCase().replace(/\W+/g, "-") + ".svg";
    link.click();
  };
  return { box, draw };
}

// The marker under the pointer needs zlevel, which the library leaves unset.
function lines(title, caption, xName, yName, xs, named, more = {}) {
  const series = Object.entries(named).map(([name, ys]) => (
    { name, type: "line", zlevel: 0, showSymbol: xs.length < 30, data: ys.map((y, i) => [xs[i], y]), ...more.series }));
  chart(title, caption, 300, {
    legend: { show: series.length > 1 }, tooltip: { trigger: "axis", valueFormatter: format, ...more.tooltip },
    xAxis: axis(xName, false, { min: "dataMin", max: "dataMax" }), yAxis: axis(yName, true, { scale: !more.series }), series,
  });
}

// A click on a heading sorts by it.
function table(title, columns, rows) {
  add("h2", title);
  if (rows.length > MOST_ROWS) add("p", `The first ${MOST_ROWS} of ${format(rows.length)} rows, in the chosen order.`);
  const box = add("div");
  box.className = "scroll";
  const element = add("table", undefined, box);
  const head = element.createTHead().insertRow();
  const body = element.createTBody();
  const fill = (sorted) => {
    body.replaceChildren();
    for (const row of sorted.slice(0, MOST_ROWS)) {
      const line = body.insertRow();
      row.forEach((value) => { add("td", format(value), line).className = typeof value === "number" ? "number" : ""; });
    }
  };
  columns.forEach((name, column) => {
    const cell = add("th", name, head);
    cell.onclick = () => {
      const sign = cell.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      [...head.children].forEach((other) => other.removeAttribute("aria-sort"));
      cell.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      const order = (a, b) => (a == null) - (b == null) || sign * (a < b ? -1 : a > b ? 1 : 0);
      fill([...rows].sort((a, b) => order(a[column], b[column])));
    };
  });
  fill(rows);
}
