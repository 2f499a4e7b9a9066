// The top of one result's page: what it cost, and what set its pace.

const STUDIES = { run: "Run", replay: "Replay", evaluate: "Evaluation", classify: "Classifier", predict: "Prediction", noc: "Network-on-chip under load" };

// A share of the time above this is worth a word, even where something else ends each step.
const NOTABLE_SHARE = 0.5;

const RANGE_CAVEAT = "The range covers how prices are scaled to this design. It leaves out the error of the prices themselves, so it is no error bar on a real chip.";

function titleOf({ command, chip, settings }) {
  const network = settings?.network ? " of " + String(settings.network).split("/").slice(-2).join("/") : "";
  return (STUDIES[command] ?? capital(command ?? "result")) + network + (chip ? " on " + chip : "");
}

// Returns what a result's energy and time are given for: the whole run, or each of its samples.
function basisOf(summary) {
  const each = ["frame", "inference", "sample"].find((noun) => summary[`energy_per_${noun}_pj`] > 0);
  return each ? { count: summary.energy_pj.total / summary[`energy_per_${each}_pj`], per: " per " + each } : { count: 1, per: "" };
}

// Returns "" where the ends are too near to show.
function rangeOf(summary) {
  const { count } = basisOf(summary);
  const [low, high] = ["low", "high"].map((end) => summary.energy_range_pj?.[end] / count);
  const unit = unitOf("energy_pj", high);
  return number(low / unit.size) === number(high / unit.size) ? "" : `${number(low / unit.size, 3, true)} to ${inUnit(high, unit)}`;
}

const paceOf = ({ summary, charts }) => (summary.bottlenecks ? summary : charts.pace);

function limiterOf({ stage, at }, floor) {
  const layers = floor?.cores.find(({ name }) => name === at)?.layers?.map(([layer]) => floor.layers[layer]) ?? [];
  const place = at + (layers.length && layers.length < 4 ? ` (${listed(layers)})` : "");
  switch (stage) {
    case "neurons": return at.startsWith("core") ? "neuron updates and sending on " + place : "sending from " + place;
    case "synapses": return (at.startsWith("core") ? "synaptic work on " : "receiving at ") + place;
    case "learning": return "learning on " + place;
    case "link": return "the " + at.replace(/^link (.*) -> (.*?)( \(.*)?$/, "link from $1 to $2");
    default: return at;
  }
}

// Returns a sentence without its subject, or "" for a result that was not timed.
function bottleneckOf(result) {
  const pace = paceOf(result);
  if (!pace?.bottlenecks.length || !result.summary.chip_time_ns) return "";
  const [first] = pace.bottlenecks;
  const barrier = pace.time_ns.barrier / sum(Object.values(pace.time_ns));
  const limiter = `${limiterOf(first, result.charts.floor)}, the last to finish in ${percent(first.steps / pace.steps)} of steps`;
  if (barrier <= NOTABLE_SHARE) return limiter;
  return `the barrier between steps, with ${percent(barrier)} of the time` + (first.stage === "barrier" ? "" : `; then comes ${limiter}`);
}

function scoreCards(summary) {
  const samples = summary.test_samples ?? summary.samples;
  const tested = samples && "on " + counted(samples, "sample");
  const baseline = (field) => isNumber(summary[field]) && "baseline " + quantity(field, summary[field]);
  return [["accuracy", tested, baseline("baseline_accuracy")], ["mae", tested, baseline("baseline_mae")], ["error.root_mean_squared", tested], ["final_correct"]]
    .filter(([field]) => isNumber(figureOf(summary, field)))
    .map(([field, ...notes]) => [nameOf(field), quantity(field, figureOf(summary, field)), ...notes]);
}

function costCards(summary) {
  const { count, per } = basisOf(summary);
  const range = rangeOf(summary);
  const timed = summary.chip_time_ns > 0;
  return [
    ["Energy" + per, energy(summary.energy_pj.total / count),
      range ? "range " + range : summary.energy_range_pj && "no range from scaling",
      percent(summary.assumed_energy_share) + " on assumed prices"],
    ["Time" + per, timed ? quantity("time_ns", summary.chip_time_ns / count) : "not timed",
      timed && summary.timing + " timing", timed && "mean power " + quantity("power_mw", summary.mean_power_mw)],
    ...(summary.area_mm2 ? [["Area", quantity("area_mm2", summary.area_mm2.total), counted(summary.cores_used, "core") + " in use",
      "static power " + quantity("power_mw", summary.static_power_mw)]] : []),
    ...(summary.energy_per_training_sample_pj ? [["Training, per sample", energy(summary.energy_per_training_sample_pj)]] : []),
  ];
}

function leadOf(result) {
  const { summary } = result;
  const { count, per } = basisOf(summary);
  const range = rangeOf(summary);
  const subject = per ? `Each${per.slice(" per".length)} takes` : `${counted(summary.steps, "step")} take${summary.steps === 1 ? "s" : ""}`;
  const time = summary.chip_time_ns > 0 ? " and " + quantity("time_ns", summary.chip_time_ns / count) : "";
  const chips = (summary.settings?.["board.width"] ?? 1) * (summary.settings?.["board.height"] ?? 1);
  const area = summary.area_mm2 ? `, on ${chips > 1 ? `a board of ${number(chips)} chips and` : "a chip of"} ${quantity("area_mm2", summary.area_mm2.total)}` : "";
  const score = scoreCards(summary).map(([name, value]) => `${name} is ${value}. `).join("");
  const bottleneck = bottleneckOf(result);
  return `${score}${subject} ${energy(summary.energy_pj.total / count)}${range && ` (${range})`}${time}${area}.` +
    (bottleneck && ` The bottleneck is ${bottleneck}.`);
}

function answer(result) {
  const { summary } = result;
  if (summary.energy_pj) {
    add(main, "p", `${counted(summary.neurons, "neuron")} and ${counted(summary.synapses, "synapse")} on ${counted(summary.cores_used, "core")}.`);
    add(main, "p", leadOf(result), "lead");
    cards([...scoreCards(summary), ...costCards(summary)]);
    if (summary.energy_range_pj) add(main, "p", RANGE_CAVEAT, "small");
  } else if (summary.rates) {
    add(main, "p", isNumber(summary.saturation_rate)
      ? `The network saturates at about ${number(summary.saturation_rate)} flits per terminal and cycle.` : "No rate saturates the network.", "lead");
  }
}
