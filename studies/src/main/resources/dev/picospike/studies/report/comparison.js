// The top of a comparison: the settings that differ, and each figure against the first result's.

// A ratio this near to 1 would be printed as 1.
const SAME = 5e-4;
const LONGEST_WHOLE_NAME = 20;

// Of long paths, keeps as much of the end as tells the results apart.
function shortNames(names) {
  if (names.every(({ length }) => length <= LONGEST_WHOLE_NAME)) return names;
  const paths = names.map((name) => name.split("/").filter(Boolean));
  for (let kept = 1; kept <= largest(paths.map(({ length }) => length)); kept++) {
    const ends = paths.map((path) => path.slice(-kept).join("/"));
    if (distinct(ends).length === names.length && ends.every(Boolean)) return ends;
  }
  return names;
}

const ratioOf = (value, base) => (isNumber(value) && isNumber(base) && base > 0 && value >= 0 ? value / base : undefined);
const times = (ratio) => (isNumber(ratio) ? number(ratio, Math.abs(ratio - 1) < 0.05 ? 4 : 3) + "×" : "–");

function settingsThatDiffer(results, differences, allKnown) {
  const caption = allKnown ? (differences.length ? "" : "None: the results were made under the same settings.")
    : "A result was stored without its settings. Only the chip's name, the timing, the steps, the seed and the input files can be compared.";
  const part = section("Settings that differ", caption);
  if (!differences.length) return;
  table(part, ["Setting", ...results.map(({ name }) => name)], differences.map(({ name, values }) => [name, ...values]), { className: "fitted", sortable: false });
}

function verdictOf(result, base) {
  const [own, other] = [result.summary, base.summary];
  const per = basisOf(own).per === basisOf(other).per ? basisOf(own).per : "";
  const scale = per ? basisOf(other).count / basisOf(own).count : 1;
  const phrases = [["energy_pj.total", "energy" + per, scale], ["chip_time_ns", "time" + per, scale], ["area_mm2.total", "area", 1]]
    .map(([field, words, factor]) => [ratioOf(figureOf(own, field), figureOf(other, field)) * factor, words])
    .filter(([ratio]) => ratio > 0)
    .map(([ratio, words]) => (Math.abs(ratio - 1) < SAME ? "the same " + words : `${times(ratio)} the ${words}`));
  const scores = ["accuracy", "final_correct", "mae", "error.root_mean_squared"]
    .map((field) => [field, figureOf(own, field), figureOf(other, field)])
    .filter(([, ...values]) => values.every(isNumber))
    .map(([field, ...values]) => ` ${nameOf(field)} is ${values.map((value) => quantity(field, value, digitsFor(values))).join(" against ")}.`);
  const [range, baseRange] = [own.energy_range_pj, other.energy_range_pj];
  const overlap = range && baseRange && (rangeOf(own) || rangeOf(other)) && range.low * scale <= baseRange.high && baseRange.low <= range.high * scale;
  return phrases.length ? `Against ${base.name}, ${result.name} takes ${listed(phrases)}.${overlap ? " Their ranges of energy overlap." : ""}${scores.join("")}` : "";
}

function ratios(results) {
  const [base, ...others] = results;
  const part = section("Figures and ratios");
  others.map((result) => verdictOf(result, base)).filter(Boolean).forEach((verdict) => add(part, "p", verdict, "lead"));
  const rows = keyFigures(results).map((field) => {
    const values = results.map(({ summary }) => figureOf(summary, field));
    const [first, ...rest] = values.map((value) => figureCell(field, value, digitsFor(values)));
    return [nameOf(field), first, ...rest.flatMap((cell) => [cell, { text: times(ratioOf(cell.order, first.order)), className: "number" }])];
  });
  const ratio = (name) => (others.length > 1 ? `${name} ÷ ${base.name}` : "Ratio");
  table(part, ["Figure", base.name, ...others.flatMap(({ name }) => [name, ratio(name)])], rows, { className: "fitted", sortable: false });
  for (const result of results.filter(bottleneckOf)) add(part, "p", `The bottleneck of ${result.name} is ${bottleneckOf(result)}.`);
}
