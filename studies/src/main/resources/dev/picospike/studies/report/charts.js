// Figures that fit their width. Text is measured and wrapped here, as the chart library would cut it.

// Okabe and Ito's colours, which the colour-blind can tell apart.
const COLOURS = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#B8A800"];
const VIRIDIS = ["#FDE725", "#5EC962", "#21918C", "#3B528B", "#440154"];
const INK = "#1b1b1b";
const FONT = "Helvetica, Arial, sans-serif";
const FONT_PIXELS = 13;
const LINE_PIXELS = 16;

// Past the palette, hues are a golden angle apart.
const colour = (index) => COLOURS[index] ?? echarts.color.stringify(echarts.color.parse(`hsl(${Math.round(index * 137.5) % 360}, 55%, ${index % 2 ? 42 : 62}%)`), "rgb");
const shade = (share) => echarts.color.lerp(share, VIRIDIS);
const pale = (full) => echarts.color.lerp(0.62, [full, "#fff"]);

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `${FONT_PIXELS}px ${FONT}`;
const widthOf = (text) => largest(text.split("\n").map((line) => ruler.measureText(line).width));
const heightOf = (text) => LINE_PIXELS * text.split("\n").length;

// Breaks after spaces and punctuation where it can, and inside a word where it must.
function wrap(text, pixels) {
  const rows = [""];
  const pieces = text.split(/(?<=[ ._/-])/).flatMap((word) => (widthOf(word) > pixels ? [...word] : [word]));
  for (const piece of pieces) {
    if (rows.at(-1) && widthOf((rows.at(-1) + piece).trimEnd()) > pixels) rows.push("");
    rows[rows.length - 1] += piece;
  }
  return rows.map((row) => row.trimEnd()).join("\n");
}

// Lays out a legend in rows, and returns each entry with its place, and the height of them all.
function flow(entries, width) {
  let [x, y, height] = [0, 0, 0];
  const placed = entries.map((entry) => {
    const text = wrap(entry.name, width - 30);
    if (x && x + 22 + widthOf(text) > width) [x, y] = [0, height];
    const at = { ...entry, text, x, y };
    x += 38 + widthOf(text);
    height = Math.max(height, y + heightOf(text) + 4);
    return at;
  });
  return { placed, height };
}

// Returns a legend as shapes of the chart library. An entry is {name, fill, stroke, round}.
function legend(entries, width) {
  const { placed, height } = flow(entries, width);
  const graphic = placed.flatMap(({ text, x, y, fill, stroke, round }) => [
    { type: "rect", silent: true, shape: { x: x + 2, y: y + 3, width: 12, height: 12, r: round ? 6 : 0 }, style: { fill, stroke, lineWidth: 1.5 } },
    label(text, x + 20, y + 1),
  ]);
  return { graphic, height: height + 12 };
}

function label(text, x, y, more) {
  return { type: "text", silent: true, x, y, style: { text, fill: INK, fontSize: FONT_PIXELS, fontFamily: FONT, lineHeight: LINE_PIXELS, ...more } };
}

function axis(name, more) {
  return {
    type: "value", name, nameLocation: "middle", nameGap: 28, axisLine: { show: true, onZero: false, lineStyle: { color: "#777" } },
    nameTextStyle: { fontSize: FONT_PIXELS, lineHeight: LINE_PIXELS, color: INK }, splitLine: { lineStyle: { color: "#ececec" } }, ...more,
    axisLabel: { color: INK, hideOverlap: true, formatter: (value) => number(value, 6), ...more?.axisLabel },
  };
}

// An upright axis of names, which takes at most a third of the width.
function nameAxis(names, width) {
  const wrapped = names.map((name) => wrap(name, width / 3));
  return {
    pixels: largest(wrapped.map(widthOf)) + 14,
    rowPixels: largest(wrapped.map(heightOf)) + 6,
    axis: {
      type: "category", inverse: true, data: names.map((_, index) => index), axisTick: { show: false }, axisLine: { lineStyle: { color: "#777" } },
      axisLabel: { interval: 0, color: INK, fontSize: FONT_PIXELS, lineHeight: LINE_PIXELS, formatter: (index) => wrapped[index] },
    },
  };
}

// Returns the frame of a plot: its legend, its margins, its axes and its height.
function frame(width, plotPixels, entries, x, y, right = 22) {
  const key = legend(entries, width);
  const yName = wrap(y.axis.name ?? "", plotPixels);
  const left = y.pixels + (yName ? heightOf(yName) + 6 : 0);
  const xName = wrap(x.name, Math.min(width - left + right, width - right + left) - 2 * Math.min(left, right) - 8);
  const bottom = 34 + heightOf(xName);
  return {
    height: key.height + plotPixels + bottom, graphic: key.graphic, grid: { left, right, top: key.height, bottom },
    xAxis: { ...x, name: xName, splitNumber: width < 500 ? 3 : 6 }, yAxis: { ...y.axis, name: yName, nameGap: y.pixels },
  };
}

// An upright axis of numbers, with room for its longest label.
function numberAxis(name, values, more) {
  const most = largest(values);
  const [least, top] = [Math.min, Math.max].map((pick, end) => values.reduce((best, value) => (isNumber(value) ? pick(best, value) : best), end ? -Infinity : Infinity));
  const tick = top > least && more?.scale ? (top - least) / 10 : most / 10 || 1;
  const decimals = Math.max(0, Math.min(6, -Math.floor(Math.log10(tick))));
  return { pixels: widthOf(`−${number(Math.ceil(most * 1.2))}.${"0".repeat(decimals)}`) + 6, axis: axis(name, more) };
}

function tip(rows) {
  const box = document.createElement("div");
  box.style.whiteSpace = "normal";
  rows.forEach((row) => add(box, "div", row));
  return box;
}

// Draws what `layout` makes of the width, now and whenever that changes. Returns a function that draws again.
function chart(parent, layout) {
  const box = add(parent, "div", undefined, "chart");
  const view = echarts.init(box, null, { renderer: "svg", width: 300, height: 100 });
  let width = 0;
  const draw = () => {
    width = box.clientWidth;
    const { height, ...option } = layout(Math.max(240, width));
    view.clear();
    view.resize({ width: Math.max(240, width), height: Math.ceil(height) });
    view.setOption({
      animation: false, backgroundColor: "#fff", textStyle: { fontFamily: FONT }, ...option,
      tooltip: { confine: true, ...option.tooltip },
    }, true);
  };
  draw();
  window.addEventListener("resize", () => box.clientWidth !== width && draw());
  add(parent.querySelector("header"), "button", "Save SVG").onclick = () => {
    const link = document.createElement("a");
    const svg = new XMLSerializer().serializeToString(box.querySelector("svg"));
    link.href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    link.download = parent.querySelector("h2").textContent.toLowerCase().replace(/\W+/g, "-") + ".svg";
    link.click();
  };
  return draw;
}

// Each curve is {name, xs, ys}. The marker under the pointer needs zlevel, which the library leaves unset.
function lines(parent, xName, yName, curves, { filled = false, describe } = {}) {
  const entries = curves.length > 1 ? curves.map(({ name }, index) => ({ name, fill: colour(index) })) : [];
  const formatter = (points) => tip(describe?.(points[0].dataIndex) ??
    [`${xName} ${number(points[0].value[0], 6)}`, ...points.map(({ seriesIndex, value }) => `${curves[seriesIndex].name}: ${number(value[1], 4)}`)]);
  const x = axis(xName, { min: "dataMin", max: "dataMax", minInterval: curves[0].xs.every(Number.isInteger) ? 1 : 0 });
  chart(parent, (width) => ({
    ...frame(width, 210, entries, x, numberAxis(yName, curves.flatMap(({ ys }) => ys), { scale: !filled }), 8 + widthOf(number(largest(curves[0].xs))) / 2),
    tooltip: { trigger: "axis", formatter },
    series: curves.map(({ xs, ys }, index) => ({
      type: "line", zlevel: 0, z: filled ? 9 - index : 2, color: colour(index), showSymbol: xs.length < (filled ? 2 : 30), data: ys.map((y, at) => [xs[at], y]),
      lineStyle: { width: filled ? 0 : 1.6 }, areaStyle: filled ? { opacity: 1 } : undefined,
    })),
  }));
}

// Bars that lie, a group for each name. A stack is {pieces: [{name, fill, values}], labels}.
function bars(parent, names, xName, stacks, entries, more) {
  const right = 14 + largest(stacks.flatMap(({ labels }) => labels.map(widthOf)));
  chart(parent, (width) => {
    const y = nameAxis(names, width);
    return {
      ...frame(width, names.length * Math.max(y.rowPixels, 10 + 18 * stacks.length), entries, axis(xName, more), y, right),
      tooltip: { formatter: ({ dataIndex, seriesName, value }) => tip([names[dataIndex], `${seriesName}: ${number(value)}`]) },
      // The label stands on a last piece of no length, so that it follows the whole bar.
      series: stacks.flatMap(({ pieces, labels }, stack) => [
        ...pieces.map(({ name, fill, values }) => ({ name, color: fill, data: values })),
        { silent: true, color: "transparent", data: names.map(() => 0), label: { show: true, position: "right", color: INK, formatter: ({ dataIndex }) => labels[dataIndex] } },
      ].map((series) => ({ type: "bar", stack: "stack" + stack, barWidth: 16, barGap: "12%", ...series }))),
    };
  });
}
