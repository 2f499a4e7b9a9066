// A sweep's page: the best designs first, then the plots, and the table of them all.

const FLAGS = ["status", "pareto", "feasible", "cycle.status", "cycle.pareto"];
const LEADING = ["accuracy", "mae", "error.root_mean_squared", "energy_per_inference_pj", "latency_per_inference_ns", "energy_pj.total", "chip_time_ns", "area_mm2.total", "cores_used", "latency_cycles", "accepted_rate"];
const MOST_REASONS = 10;

// Returns a sweep's designs, each a map from a column to its text, and the ways to read them.
function readSweep({ columns, rows, sweep: axes, objectives: goals, constraints = {} }) {
  const designs = rows.map((row) => new Map(columns.map((field, index) => [field, row[index]])));
  const ran = designs.filter((design) => design.get("status") === "ok");
  const knobs = Object.keys(axes);
  const isKnob = (field) => knobs.includes(field);
  const numeric = new Set(knobs.filter((knob) => axes[knob].every((text) => text.trim() !== "" && isNumber(Number(text)))));
  const isNumeric = (field) => !isKnob(field) || numeric.has(field);
  const value = (design, field) => (design.get(field) ? (isNumeric(field) ? Number(design.get(field)) : design.get(field)) : null);
  const isDeviation = (field) => field.endsWith("_sd") && columns.includes(field.slice(0, -"_sd".length));
  const varying = columns.filter((field) => !isKnob(field) && !FLAGS.includes(field) && !isDeviation(field) && new Set(ran.map((design) => design.get(field))).size > 1);
  const words = (knob, text) => (numeric.has(knob) ? number(Number(text), 12) : text);
  const digits = new Map(columns.map((field) => [field, digitsFor(ran.map((design) => value(design, field)))]));
  const cell = (design, field) => {
    if (isKnob(field)) return { text: words(field, design.get(field)), order: value(design, field), className: numeric.has(field) ? "number" : "" };
    const figure = figureCell(field, value(design, field), digits.get(field));
    const deviation = value(design, field + "_sd");
    return deviation ? { ...figure, text: `${figure.text} ± ${quantity(field, deviation, 2)}` } : figure;
  };
  const values = new Map(knobs.map((knob) => [knob, numeric.has(knob) ? [...axes[knob]].sort((a, b) => a - b) : axes[knob]]));
  return {
    designs, ran, knobs, varying, goals, constraints, columns, isKnob, isNumeric, value, words, cell,
    objectives: Object.keys(goals),
    leading: LEADING.filter((field) => varying.includes(field)),
    valuesOf: (knob) => values.get(knob),
    nameOf: (field) => (isKnob(field) ? field : nameOf(field)),
    isOnFront: (design) => design.get("pareto") === "true",
    isFeasible: (design) => design.get("status") === "ok" && design.get("feasible") !== "false",
  };
}

const inSentence = (name) => name.charAt(0).toLowerCase() + name.slice(1);
const settingsOf = (study, design) => study.knobs.map((knob) => `${knob} = ${study.words(knob, design.get(knob))}`);

// Orders designs by an objective, the best first.
function byGoal(study, field, column = field) {
  const rank = (design) => (study.value(design, column) ?? NaN) * (study.goals[field] === "max" ? -1 : 1);
  return (a, b) => Number.isNaN(rank(a)) - Number.isNaN(rank(b)) || rank(a) - rank(b) || 0;
}

function sweepAnswer(study, summary) {
  const limits = Object.entries(study.constraints).flatMap(([field, range]) => Object.entries(range).map(([end, limit]) => (
    `${inSentence(study.nameOf(field))} ${end === "max" ? "≤" : "≥"} ${inUnit(limit, { ...unitOf(field, Math.abs(limit)), padded: false }, 6)}`)));
  const counts = [
    summary.points_ok < summary.points && `${number(summary.points - summary.points_ok)} refused`,
    summary.points_feasible < summary.points_ok && `${number(summary.points_ok - summary.points_feasible)} outside the constraints`,
    study.objectives.length > 1 && `${number(summary.pareto_points)} on the Pareto front`,
  ].filter(Boolean);
  add(main, "p", counted(summary.points, "design") + (counts.length ? ": " + listed(counts) : "") + "." + (limits.length ? ` Constraints: ${listed(limits)}.` : ""));
  // Once the whole front is timed again, those figures decide, as they do in the terminal.
  const front = study.designs.filter(study.isOnFront);
  const confirmed = front.length > 0 && front.every((design) => design.get("cycle.status"));
  const judged = (field) => (confirmed && study.columns.includes(RETIMED + field) ? RETIMED + field : field);
  const unbeaten = confirmed ? front.filter((design) => design.get("cycle.pareto") === "true") : front;
  const rivals = confirmed ? unbeaten : study.designs.filter(study.isFeasible);
  const best = study.objectives.flatMap((field) => {
    const [design] = [...unbeaten].sort(byGoal(study, field, judged(field)));
    return design ? [{ field, design, name: `${study.goals[field] === "max" ? "highest" : "lowest"} ${inSentence(study.nameOf(field))}` }] : [];
  });
  if (!best.length) {
    const cause = !study.ran.length ? "Every design was refused." : !study.objectives.length ? "The study names no objective, so no design is best."
      : confirmed ? "No design of the front runs within the constraints under cycle timing."
      : study.designs.some(study.isFeasible) ? "No design has a value for every objective." : "No design meets the constraints.";
    add(main, "p", cause, "lead");
    return;
  }
  for (const design of distinct(best.map((own) => own.design))) {
    const won = best.filter((own) => own.design === design);
    const ties = rivals.filter((other) => won.every(({ field }) => other.get(judged(field)) === design.get(judged(field)))).length - 1;
    const figures = listed(won.map(({ field, name }) => `the ${name} is ${study.cell(design, judged(field)).text}`));
    const price = study.objectives.filter((field) => won.every((own) => own.field !== field)).map((field) => `${inSentence(study.nameOf(field))} is ${study.cell(design, judged(field)).text}`);
    add(main, "p", `${capital((confirmed ? "under cycle timing, " : "") + figures)}, with ${listed(settingsOf(study, design))}${ties ? ` (tied with ${counted(ties, "other")})` : ""}.` +
      (price.length ? ` Its ${listed(price)}.` : ""), "lead");
  }
}

function designsTable(study, summary) {
  const rank = (design) => (study.isOnFront(design) ? 0 : study.isFeasible(design) ? 1 : design.get("status") === "ok" ? 2 : 3);
  const statuses = [study.objectives.length > 1 ? "front" : "best", "ran", "outside constraints", "refused"];
  const better = study.objectives.length ? byGoal(study, study.objectives[0]) : () => 0;
  const designs = [...study.designs].sort((a, b) => rank(a) - rank(b) || better(a, b));
  const retimed = study.objectives.map((field) => RETIMED + field).filter((field) => study.columns.includes(field));
  const few = distinct([...study.objectives, ...retimed, ...Object.keys(study.constraints), ...study.leading]).filter((field) => !study.isKnob(field));
  const sampled = designs.length < summary.points ? " They are the front and an even sample of the rest; results.csv has all." : "";
  const part = section("All designs", `${counted(designs.length, "row")}, the best first. A click on a heading sorts by it.${sampled}`);
  const draw = (figures) => table(part, [...study.knobs, "Status", ...figures.map(nameOf)], designs.map((design) => [
    ...study.knobs.map((knob) => study.cell(design, knob)), { text: statuses[rank(design)], order: rank(design) }, ...figures.map((field) => study.cell(design, field)),
  ]), { className: "one-line", rowClasses: designs.map((design) => ["front", "", "muted", "muted"][rank(design)]) });
  choice(add(part, "div", undefined, "controls"), "Columns", [["few", "The main figures"], ["all", "Every figure that varies"]], "few", (chosen) => {
    shown.remove();
    shown = draw(chosen === "few" ? few : distinct([...few, ...study.varying]));
  });
  let shown = draw(few);
}

function refusals(study) {
  const refused = study.designs.filter((design) => design.get("status") !== "ok");
  const reasons = distinct(refused.map((design) => design.get("status")));
  if (!reasons.length) return;
  const part = section("Why designs were refused", reasons.length > MOST_REASONS ? `The first ${MOST_REASONS} of ${number(reasons.length)} reasons. results.csv has all.` : "");
  const list = add(part, "ul");
  for (const reason of reasons.slice(0, MOST_REASONS)) {
    const [first, ...others] = refused.filter((design) => design.get("status") === reason);
    const item = add(list, "li");
    add(item, "strong", settingsOf(study, first).join(", ") + (others.length ? `, and ${counted(others.length, "other")}` : "") + ": ");
    item.append(reason.replace(/^refused: /, ""));
  }
}

function sweepFigures(study, summary) {
  if (study.ran.length) {
    designsPlot(study);
    knobEffects(study);
  }
  designsTable(study, summary);
  refusals(study);
}
