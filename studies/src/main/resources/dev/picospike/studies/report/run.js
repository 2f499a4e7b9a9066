// The charts of runs, alone or side by side.

const PARTS = ["neuron", "synapse", "network", "learning", "broadcast", "static"];

function energyBreakdown(results) {
  const unit = unitFor(Math.max(...results.map(({ summary }) => summary.energy_pj.total)), "J");
  const shares = results.map(({ name, summary }) =>
    (results.length > 1 ? name + ": " : "") + (100 * summary.assumed_energy_share).toFixed(1) + " %");
  const assumed = (summary, part) => {
    const sum = (lines) => lines.filter((line) => line.provenance === "assumed").reduce((all, line) => all + line.energy_pj, 0);
    if (part !== "static") return sum(summary.operations.filter((line) => line.kind === part));
    return Math.max(0, summary.assumed_energy_share * summary.energy_pj.total - sum(summary.operations));
  };
  const series = results.flatMap(({ name, summary }, i) => [false, true].map((pale) => ({
    type: "bar", stack: "result" + i, barMaxWidth: 70,
    name: (results.length > 1 ? name + ", " : "") + (pale ? "assumed prices" : "sourced prices"),
    itemStyle: { color: COLOURS[i % COLOURS.length] + (pale ? "66" : "") },
    data: PARTS.map((part) => (pale ? assumed(summary, part) : summary.energy_pj[part] - assumed(summary, part)) / unit.size),
  })));
  chart("Energy", "Share that rests on assumed prices: " + shares.join("; ") + ".", 320, {
    legend: {}, tooltip: { trigger: "axis", valueFormatter: format }, series,
    xAxis: axis("Part", false, { type: "category", data: PARTS }), yAxis: axis(`Energy (${unit.name})`, true),
  });
}

function raster({ names, sizes, strides, spikes }, first, label) {
  const rows = sizes.map((size, i) => Math.ceil(size / strides[i]));
  const starts = rows.map((_, i) => rows.slice(0, i).reduce((all, count) => all + count, 0));
  const series = names.map((name) => ({ name, type: "scatter", symbol: "rect", symbolSize: 3, progressive: 0, data: [] }));
  for (let i = 0; i < spikes.length; i += 3) {
    const population = spikes[i + 1];
    series[population].data.push([first + spikes[i], starts[population] + spikes[i + 2], spikes[i + 2] * strides[population]]);
  }
  chart("Spikes" + label, "The first steps, and up to 64 evenly spaced neurons of each population.", 360, {
    legend: { type: "scroll" }, series, xAxis: axis("Step", false, { min: first, splitLine: { show: false } }),
    yAxis: axis("Sampled neuron", true, { splitLine: { show: false } }),
    tooltip: { formatter: ({ seriesName, value }) => tip([`${seriesName}, neuron ${value[2]}`, `step ${value[0]}`]) },
  });
}

function floorPlan(floor, label) {
  const side = Math.ceil(Math.sqrt(floor.cores_per_tile));
  const most = floor.cores.reduce((top, core) => Math.max(top, core.energy_pj), 0);
  const unit = unitFor(most, "J");
  const busiest = floor.links.reduce((top, link) => Math.max(top, link[4]), 0);
  const [width, height] = ["x", "y"].map((key, i) => Math.min([floor.width, floor.height][i],
    floor.cores.reduce((top, core) => Math.max(top, core[key] + 1), [8, 4][i])));
  const tile = Math.min(90, 760 / width, 520 / height);
  const offset = (index) => ((index + 0.5) / side - 0.5) * 0.6;
  const cores = floor.cores.map((core) => ({
    name: core.name, value: [core.x + offset(core.core % side), core.y + offset(Math.floor(core.core / side)), core.energy_pj / unit.size],
  }));
  // Each direction of a link keeps to its own side.
  const links = floor.links.map(([x, y, toX, toY, flits]) => {
    const [dx, dy] = [Math.sign(toX - x), Math.sign(toY - y)];
    const end = (atX, atY, sign) => [atX + sign * 0.32 * dx + 0.08 * dy, atY + sign * 0.32 * dy - 0.08 * dx];
    return { coords: [end(x, y, 1), end(toX, toY, -1)], flits, lineStyle: { width: 0.5 + (7 * flits) / busiest } };
  });
  const tiles = (name, count, vertical) => axis(name, vertical, {
    min: -1, max: count, minInterval: 1, nameGap: 30, splitLine: { show: false }, axisLabel: { showMinLabel: false, showMaxLabel: false },
  });
  const caption = busiest ? `A link's width is its load, up to ${format(busiest)} flits.` : "Run with --timing cycle to see the load on each link.";
  chart("Floor plan" + label, caption, tile * (height + 1) + 75, {
    grid: { left: 55, top: 15, width: tile * (width + 1), height: tile * (height + 1) },
    xAxis: tiles("Tile x", width, false), yAxis: tiles("Tile y", height, true),
    visualMap: {
      min: 0, max: most / unit.size || 1, seriesIndex: 0, right: 0, top: "middle", inRange: { color: VIRIDIS },
      text: [`${format(most / unit.size)} ${unit.name} a core`, "0"],
    },
    tooltip: { formatter: ({ data }) => tip(data.coords ? [`${format(data.flits)} flits`] : [data.name, `${format(data.value[2])} ${unit.name}`]) },
    series: [
      { type: "scatter", symbol: "rect", symbolSize: (0.55 * tile) / side, itemStyle: { opacity: 1 }, data: cores },
      { type: "lines", coordinateSystem: "cartesian2d", lineStyle: { color: "#D55E00", opacity: 1 }, data: links },
    ],
  });
}

function stepCharts(steps, label) {
  const xs = steps.limit.map((_, bin) => steps.first + bin * steps.bin);
  const caption = steps.bin > 1 ? `Means over ${format(steps.bin)} steps. ` : "";
  if (steps.limit[0]) {
    const unit = unitFor(1000 * Math.max(...xs.map((_, i) => steps.compute_ns[i] + steps.stall_ns[i] + steps.barrier_ns[i])), "s");
    const parts = Object.fromEntries(["compute", "stall", "barrier"].map((part) => [part, steps[part + "_ns"].map((ns) => (1000 * ns) / unit.size)]));
    // The library would stack a numeric x as well, so the bands are running totals, tallest first.
    const total = (...names) => xs.map((_, i) => names.reduce((sum, name) => sum + parts[name][i], 0));
    const bands = { barrier: total("compute", "stall", "barrier"), stall: total("compute", "stall"), compute: parts.compute };
    const formatter = (points) => tip([`step ${format(xs[points[0].dataIndex])}`,
      ...points.map(({ seriesName, dataIndex }) => `${seriesName}: ${format(parts[seriesName][dataIndex])} ${unit.name}`), "limited by " + steps.limit[points[0].dataIndex]]);
    lines("Time per step" + label, caption + "Hover to see the bottleneck.", "Step", `Time (${unit.name})`, xs, bands,
      { series: { areaStyle: { opacity: 1 }, lineStyle: { width: 0 } }, tooltip: { formatter } });
  }
  const curves = { correct: "Share correct", log_likelihood: "Log-likelihood (nats)", learning_signal: "Learning signal", weight_updates: "Weight updates per step" };
  for (const [key, name] of Object.entries(curves)) {
    if (new Set(steps[key]).size > 1) lines("Learning: " + name.toLowerCase() + label, caption, "Step", name, xs, { [name]: steps[key] });
  }
}

function details({ summary, charts }, label) {
  if (charts.raster) raster(charts.raster, charts.steps.first, label);
  if (charts.floor) floorPlan(charts.floor, label);
  if (charts.steps) stepCharts(charts.steps, label);
  for (const [key, title] of [["curve", "Learning curve"], ["trace", "Prediction"]]) {
    if (charts[key]) lines(title + label, "", charts[key].x_name, charts[key].y_name, charts[key].x, charts[key].series);
  }
  if (summary.rates) {
    lines("Latency against load" + label, "Saturated rates have no latency.", "Offered rate (flits per terminal and cycle)", "Latency (cycles)",
      summary.rates.map((row) => row.rate), { mean: summary.rates.map((row) => row.latency_cycles), p99: summary.rates.map((row) => row.latency_p99_cycles) });
  }
  if (summary.confusion) table("Labels against predictions" + label, ["label", ...summary.classes], summary.confusion.map((row, i) => [summary.classes[i], ...row]));
  if (summary.bottlenecks?.length) table("Bottlenecks" + label, ["stage", "at", "steps"], summary.bottlenecks.map(Object.values));
  if (summary.operations?.length) table("Operations" + label, Object.keys(summary.operations[0]), summary.operations.map(Object.values));
}
