// Lays out the page from its data.

const HEADLINES = ["chip", "timing", "steps", "neurons", "synapses", "cores_used", "counts.spikes", "counts.synaptic_events",
  "energy_pj.total", "energy_per_spike_pj", "chip_time_ns", "mean_power_mw", "accuracy", "baseline_accuracy", "energy_per_inference_pj",
  "mae", "baseline_mae", "saturation_rate", "workload", "points", "points_ok", "pareto_points"];

const results = JSON.parse(document.getElementById("data").textContent);
add("h1", "Picospike: " + results.map(({ name }) => name).join(" against "));
const figureOf = (summary, name) => name.split(".").reduce((node, key) => node?.[key], summary);
table("Summary", ["figure", ...results.map(({ name }) => (results.length > 1 ? name : "value"))],
  HEADLINES.map((name) => [name, ...results.map(({ summary }) => figureOf(summary, name))]).filter((row) => row.slice(1).some((value) => value != null)));
const priced = results.filter(({ summary }) => summary.operations);
if (priced.length) energyBreakdown(priced);
for (const result of results) {
  const label = results.length > 1 ? ` (${result.name})` : "";
  if (result.charts.sweep) sweep(result.charts.sweep);
  details(result, label);
  if (result.summary.warnings?.length) table("Warnings" + label, ["warning"], result.summary.warnings.map((warning) => [warning]));
}
