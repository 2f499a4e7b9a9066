// The tables at the end of the page, for readers who check a figure.

const KEY_FIGURES = [
  "accuracy", "baseline_accuracy", "final_correct", "final_log_likelihood", "mae", "baseline_mae", "error.root_mean_squared", "error.r2",
  "energy_per_frame_pj", "latency_per_frame_ns", "energy_per_inference_pj", "latency_per_inference_ns", "energy_per_training_sample_pj", "energy_per_sample_pj",
  "energy_pj.total", "energy_range_pj.low", "energy_range_pj.high", "chip_time_ns", "energy_delay_pj_ns", "area_mm2.total",
  "dynamic_energy_pj", "energy_pj.static", "mean_power_mw", "static_power_mw", "assumed_energy_share", "energy_per_spike_pj",
  "steps", "samples", "neurons", "synapses", "cores_used", "counts.spikes", "counts.synaptic_events", "counts.messages", "counts.hops",
  "network.busiest_link_load", "saturation_rate", "latency_cycles", "accepted_rate", "points", "pareto_points",
];

// The ends of a range are left out where no result has one.
function keyFigures(results) {
  const ranged = results.some(({ summary }) => summary.energy_pj && rangeOf(summary));
  return KEY_FIGURES.filter((field) => (ranged || !field.startsWith("energy_range")) && results.some(({ summary }) => isNumber(figureOf(summary, field))));
}

function figuresTable(result) {
  const rows = keyFigures([result]).map((field) => [nameOf(field), figureCell(field, figureOf(result.summary, field), 4)]);
  if (rows.length) table(folded("Figures"), ["Figure", "Value"], rows, { className: "fitted", sortable: false });
}

function details(result, suffix) {
  const { operations, settings } = result.summary;
  const pace = paceOf(result);
  if (pace?.bottlenecks.length && result.summary.chip_time_ns) {
    table(folded("Bottlenecks" + suffix), ["Last to finish", "Steps", "Share"], pace.bottlenecks.map((limiter) => (
      [capital(limiterOf(limiter, result.charts.floor)), countCell(limiter.steps), figureCell("step_share", limiter.steps / pace.steps)])), { className: "fitted" });
  }
  if (operations?.length) {
    table(folded("Operations and their prices" + suffix), ["Operation", "Count", "Price", "Energy", "Provenance", "Source"], operations.map((operation) => [
      operation.name.replaceAll("_", " "), countCell(operation.count), figureCell("price_pj", operation.price_pj), figureCell("energy_pj", operation.energy_pj),
      operation.provenance, { text: operation.source, order: operation.source, className: "prose" },
    ]));
  }
  const given = Object.entries(settings ?? {}).filter(([, value]) => value !== null);
  if (given.length) {
    table(folded("Settings" + suffix), ["Setting", "Value"], given.map(([name, value]) => [name, typeof value === "object" ? JSON.stringify(value) : String(value)]), { className: "fitted" });
  }
}
