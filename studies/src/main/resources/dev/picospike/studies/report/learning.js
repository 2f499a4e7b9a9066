// How well a network did, and how it learned. The curves of compared results share their axes.

const STEP_CURVES = [
  ["correct", "share correct", "Share correct (%)", 100],
  ["log_likelihood", "log-likelihood", "Log-likelihood (nats)", 1],
  ["learning_signal", "learning signal", "Learning signal", 1],
  ["weight_updates", "weight updates", "Weight updates per step", 1],
];

// A larger matrix is given as a table, as its counts would not fit their squares.
const MOST_DRAWN_CLASSES = 12;

// Learning is noisy from step to step, so its curves get fewer points than the run has bins.
const MOST_CURVE_POINTS = 100;
const binsInPoint = (steps) => Math.ceil(steps.limit.length / MOST_CURVE_POINTS);

function meanCurve({ summary, charts: { steps } }, field) {
  const merged = binsInPoint(steps);
  const starts = stepsOf(steps);
  const xs = starts.filter((_, bin) => bin % merged === 0);
  // The last bin may be shorter than the others.
  const bins = steps[field].map((mean, bin) => ({ mean, length: Math.max(1, Math.min(steps.bin, summary.steps - starts[bin])) }));
  const ys = xs.map((_, point) => {
    const own = bins.slice(point * merged, (point + 1) * merged).filter(({ mean }) => mean !== null);
    return own.length ? sum(own.map(({ mean, length }) => mean * length)) / sum(own.map(({ length }) => length)) : null;
  });
  return { xs, ys };
}

function stepCurves(results) {
  for (const [field, title, yName, factor] of STEP_CURVES) {
    const moving = results.filter(({ charts }) => new Set(charts.steps?.[field]).size > 1);
    if (!moving.length) continue;
    const curves = moving.map((result) => {
      const { xs, ys } = meanCurve(result, field);
      return { name: results.length > 1 ? result.name : yName, xs, ys: ys.map((value) => (value === null ? null : factor * value)) };
    });
    const caption = distinct(moving.map(({ charts: { steps } }) => meansOver(steps.bin * binsInPoint(steps)))).join("") + (results.length > 1 && moving.length === 1 ? `Only ${moving[0].name} has this.` : "");
    lines(section("Learning: " + title, caption), "Step", yName, curves);
  }
}

function studyCurves(results, key, title) {
  const having = results.filter(({ charts }) => charts[key]);
  for (const yName of distinct(having.map(({ charts }) => charts[key].y_name))) {
    const alike = having.filter(({ charts }) => charts[key].y_name === yName);
    const share = /accuracy$/i.test(yName);
    const curves = alike.flatMap(({ name, charts }) => Object.entries(charts[key].series).map(([own, ys]) => (
      { name: results.length > 1 ? `${name}, ${own}` : capital(own), xs: charts[key].x, ys: ys.map((y) => (share && y !== null ? 100 * y : y)) })));
    if (curves[0]?.xs.length) lines(section(title), alike[0].charts[key].x_name, share ? yName + " (%)" : yName, curves);
  }
}

function confusion({ summary: { classes, confusion: counts } }, suffix) {
  const names = classes.map(String);
  const part = section("Labels against predictions" + suffix, "A row counts the samples of one label, by what was predicted.");
  if (names.length > MOST_DRAWN_CLASSES || names.some((name) => widthOf(name) > 20)) {
    table(part, ["Label", ...names], counts.map((row, index) => [names[index], ...row.map(countCell)]), { className: "one-line", sortable: false });
    return;
  }
  const most = largest(counts.flat()) || 1;
  chart(part, (width) => {
    const y = nameAxis(names, width);
    const side = Math.min(40, (width - y.pixels - 30) / names.length);
    const x = axis("Predicted", { type: "category", data: names, axisTick: { show: false }, axisLabel: { interval: 0, formatter: String } });
    const plot = frame(width, Math.max(60, side * names.length), [], x, { ...y, axis: { ...y.axis, name: "Label", nameLocation: "middle", nameTextStyle: x.nameTextStyle } }, 0);
    return {
      ...plot, grid: { ...plot.grid, right: undefined, width: Math.max(60, side * names.length) }, tooltip: { show: false },
      visualMap: { show: false, min: 0, max: most, inRange: { color: ["#f6f6f6", COLOURS[0]] } },
      series: [{
        type: "heatmap", silent: true, itemStyle: { borderColor: "#fff", borderWidth: 1 },
        data: counts.flatMap((row, at) => row.map((count, predicted) => (
          { value: [predicted, at, count], label: { show: count > 0, color: count > most / 2 ? "#fff" : INK } }))),
      }],
    };
  });
}
