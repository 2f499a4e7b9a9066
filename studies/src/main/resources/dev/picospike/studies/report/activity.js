// A run over time: its spikes, and the length of its steps.

const stepsOf = (steps) => steps.limit.map((_, bin) => steps.first + bin * steps.bin);
const meansOver = (count) => (count > 1 ? `Means over ${number(count)} steps. ` : "");

// Older results hold a stride for each layer in place of its sampled neurons.
function sampledNeurons({ neurons, sizes, strides }) {
  return neurons ?? sizes.map((size, layer) => Array.from({ length: Math.ceil(size / strides[layer]) }, (_, row) => row * strides[layer]));
}

function raster({ charts }, suffix) {
  const { names, sizes, spikes } = charts.raster;
  const { first } = charts.steps;
  const neurons = sampledNeurons(charts.raster);
  // Each layer has a band one unit high.
  const points = names.map(() => []);
  for (let at = 0; at < spikes.length; at += 3) {
    const [step, layer, row] = spikes.slice(at, at + 3);
    points[layer].push([first + step, layer + 0.06 + (0.88 * (row + 0.5)) / neurons[layer].length, neurons[layer][row]]);
  }
  const steps = charts.raster.steps ?? (spikes.at(-3) ?? 0) + 1;
  const sample = sizes.some((size, layer) => neurons[layer].length < size)
    ? ` A layer shows at most ${counted(largest(neurons.map(({ length }) => length)), "neuron")}, ${charts.raster.neurons ? "drawn at random from all over it" : "evenly spaced"}.` : "";
  const part = section("Spikes" + suffix, `The first ${counted(steps, "step")}.${sample}${spikes.length ? "" : " None of these neurons fired."}`);
  if (!spikes.length) return;
  chart(part, (width) => {
    const y = nameAxis(names, width);
    const bandPixels = Math.max(y.rowPixels, Math.min(84, 420 / names.length));
    const x = axis("Step", { min: first, max: first + steps, minInterval: 1, splitLine: { show: false } });
    const plot = frame(width, names.length * bandPixels, [], x, y, 10 + widthOf(number(first + steps)) / 2);
    const stepPixels = Math.max(1, Math.min(2.5, (width - y.pixels) / steps));
    return {
      ...plot,
      yAxis: [{ ...plot.yAxis, splitLine: { show: true, interval: 0, lineStyle: { color: "#ddd" } } }, { show: false, inverse: true, min: 0, max: names.length }],
      tooltip: { formatter: ({ seriesIndex, value }) => tip([`${names[seriesIndex]}, neuron ${value[2]}`, `step ${number(value[0])}`]) },
      series: points.map((data, layer) => ({
        type: "scatter", yAxisIndex: 1, symbol: "rect", progressive: 0, color: colour(layer), itemStyle: { opacity: 1 }, data,
        symbolSize: [stepPixels, Math.max(2, Math.min(10, (0.7 * bandPixels) / neurons[layer].length))],
      })),
    };
  });
}

function timePerStep({ charts: { steps } }, suffix) {
  const xs = stepsOf(steps);
  const parts = [["Compute", steps.compute_ns], ["Stalls", steps.stall_ns], ["Barrier", steps.barrier_ns]];
  // The library would stack a numeric x as well, so the bands are running totals.
  const totals = parts.map((_, index) => xs.map((__, bin) => sum(parts.slice(0, index + 1).map(([, times]) => times[bin]))));
  const unit = unitOf("time_ns", largest(totals.at(-1)));
  const describe = (bin) => [`Step ${number(xs[bin])}`, ...parts.map(([name, times]) => `${name}: ${quantity("time_ns", times[bin])}`), "limited by " + steps.limit[bin]];
  const caption = meansOver(steps.bin) + "Compute is the busiest core's own work, stalls are the wait for messages beyond it, and the barrier ends the step.";
  lines(section("Time per step" + suffix, caption), "Step", titled("Time", unit),
    parts.map(([name], index) => ({ name, xs, ys: totals[index].map((time) => time / unit.size) })), { filled: true, describe });
}

function latencyAgainstLoad(results) {
  const curves = results.flatMap(({ name, summary: { rates } }) => [["mean", "latency_cycles"], ["99th percentile", "latency_p99_cycles"]].map(([words, field]) => (
    { name: results.length > 1 ? `${name}, ${words}` : capital(words), xs: rates.map(({ rate }) => rate), ys: rates.map((row) => row[field] ?? null) })));
  lines(section("Latency against load", "A saturated rate has no latency."), "Offered rate (flits per terminal and cycle)", "Latency (cycles)", curves);
}
