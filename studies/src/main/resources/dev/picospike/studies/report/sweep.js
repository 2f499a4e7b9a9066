// The charts of a sweep.

const UNITS = { pj: "pJ", ns: "ns", mw: "mW", cycles: "cycles", flits: "flits", bytes: "bytes" };

function labelled(column) {
  const unit = UNITS[column.match(/_(pj|ns|mw|cycles|flits|bytes)(\.|_sd$|$)/)?.[1]];
  return unit ? `${column} (${unit})` : column;
}

// The share of a figure's variance that a knob explains by itself.
function mainEffect(rows, knob, figure) {
  const mean = (some) => some.reduce((sum, row) => sum + row[figure], 0) / some.length;
  const overall = mean(rows);
  const groups = new Map();
  rows.forEach((row) => (groups.get(row[knob]) ?? groups.set(row[knob], []).get(row[knob])).push(row));
  const between = [...groups.values()].reduce((sum, group) => sum + group.length * (mean(group) - overall) ** 2, 0);
  const total = rows.reduce((sum, row) => sum + (row[figure] - overall) ** 2, 0);
  return total > 1e-20 * overall ** 2 ? (100 * between) / total : 0;
}

function sweep({ columns, rows: texts, sweep: knobs, objectives }) {
  const at = (name) => columns.indexOf(name);
  const rows = texts.map((row) => row.map((cell) => (cell === "" ? null : Number.isNaN(Number(cell)) ? cell : Number(cell))));
  const ran = rows.filter((row) => row[at("status")] === "ok");
  const varying = columns.filter((name) => name !== "pareto" && new Set(ran.map((row) => row[at(name)])).size > 1);
  const keys = Object.keys(knobs);
  const choices = [...new Set([...Object.keys(objectives), ...varying, ...keys])];
  const chosen = { x: choices[Object.keys(objectives).length === 1 ? 1 : 0], y: choices[Object.keys(objectives).length === 1 ? 0 : 1] ?? choices[0] };
  const option = () => {
    const side = (name, vertical) => axis(labelled(name), vertical, ran.some((row) => typeof row[at(name)] === "string")
      ? { type: "category" } : { scale: true, axisLabel: { formatter: (value) => (Math.abs(value) >= 1e6 ? value.toExponential().replace("+", "") : format(value)) } });
    const points = (front) => ran.filter((row) => (row[at("pareto")] === "true") === front).map((row) => ({ value: [row[at(chosen.x)], row[at(chosen.y)]], row }));
    const shown = [...new Set([...keys, ...Object.keys(objectives), chosen.x, chosen.y])];
    const spread = (row, name) => (at(name + "_sd") < 0 ? "" : " ± " + format(row[at(name + "_sd")]));
    return {
      legend: {}, xAxis: side(chosen.x, false), yAxis: side(chosen.y, true),
      tooltip: { formatter: ({ data }) => tip(shown.map((name) => `${name}: ${format(data.row[at(name)])}${spread(data.row, name)}`)) },
      series: [
        { name: "other designs", type: "scatter", symbolSize: 7, progressive: 0, itemStyle: { color: COLOURS[4], opacity: 0.6 }, data: points(false) },
        { name: "Pareto front", type: "scatter", symbol: "diamond", symbolSize: 13, itemStyle: { color: COLOURS[5], opacity: 1 }, data: points(true) },
      ],
    };
  };
  const goals = Object.entries(objectives).map(([name, goal]) => `${goal} ${name}`).join(", ");
  const plot = chart("Designs", goals && `The front is over: ${goals}.`, 440, option());
  const controls = add("p");
  plot.box.before(controls);
  for (const side of ["x", "y"]) {
    const select = add("select", undefined, add("label", side + " axis", controls));
    choices.forEach((name) => select.add(new Option(name, name, false, name === chosen[side])));
    select.onchange = () => { chosen[side] = select.value; plot.draw(option()); };
  }
  const figures = Object.keys(objectives).length ? Object.keys(objectives) : varying.filter((name) => !keys.includes(name)).slice(0, 3);
  chart("How much each knob matters", "The share of each figure's variance that a knob explains alone. The rest is interaction.", 100 + 45 * keys.length, {
    legend: {}, tooltip: { trigger: "axis", valueFormatter: format }, grid: { left: 20, right: 30, top: 35, bottom: 35, containLabel: true },
    xAxis: axis("Variance explained (%)", false, { max: 100 }), yAxis: { type: "category", data: keys, inverse: true },
    series: figures.map((name) => ({ name, type: "bar", data: keys.map((key) => mainEffect(ran.filter((row) => row[at(name)] !== null), at(key), at(name))) })),
  });
  const listed = [...new Set([...keys, "pareto", ...choices, "status"])];
  table("All designs", listed, rows.map((row) => listed.map((name) => row[at(name)])));
}
