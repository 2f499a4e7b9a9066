// The plots of a sweep: its designs on axes of the reader's choice, and the weight of each knob.

const MOST_KNOB_COLOURS = 12;

// Returns an axis for a knob or a figure, and the place of a design on it.
function sweepAxis(study, field) {
  if (study.isKnob(field)) {
    const values = study.valuesOf(field);
    // A few settings stand evenly apart, which suits both words and powers of two.
    if (values.length <= MOST_KNOB_COLOURS || !study.isNumeric(field)) {
      return { name: field, names: values.map((value) => study.words(field, value)), place: (design) => values.indexOf(design.get(field)) };
    }
  }
  const values = study.ran.map((design) => study.value(design, field)).filter(isNumber);
  const most = largest(values);
  let unit = study.isKnob(field) ? { symbol: "", size: 1 } : unitOf(field, most);
  if (!unit.symbol && most >= 1e6) unit = { symbol: "millions", size: 1e6 };
  const place = (design) => (isNumber(study.value(design, field)) ? study.value(design, field) / unit.size : null);
  const spansDecades = values.length > 0 && values.every((value) => value > 0) && values.some((value) => value < most / 100);
  return { name: titled(study.nameOf(field), unit), place, more: spansDecades ? { type: "log" } : { scale: true } };
}

// Returns a design's colour, and the legend. Numbers run from dark to light, and words get hues.
function knobColours(study, knob) {
  const values = study.valuesOf(knob);
  const fillOf = (index) => (study.isNumeric(knob) ? shade(1 - (0.92 * index) / Math.max(1, values.length - 1)) : colour(index));
  const stride = study.isNumeric(knob) ? Math.ceil(values.length / MOST_KNOB_COLOURS) : 1;
  return {
    fillOf: (design) => fillOf(values.indexOf(design.get(knob))),
    entries: values.map((value, index) => ({ name: (index ? "" : `${knob} = `) + study.words(knob, value), fill: fillOf(index), round: true }))
      .filter((_, index) => index % stride === 0 || index === values.length - 1),
  };
}

function designsLayout(study, chosen, width) {
  const [x, y] = [sweepAxis(study, chosen.x), sweepAxis(study, chosen.y)];
  const { fillOf, entries } = knobColours(study, chosen.colour);
  const drawn = study.ran.filter((design) => x.place(design) !== null && y.place(design) !== null);
  const point = (design) => ({ value: [x.place(design), y.place(design)], design: study.designs.indexOf(design) });
  const dots = (designs, symbolSize, styleOf) => (
    { type: "scatter", progressive: 0, symbolSize, data: designs.map((design) => ({ ...point(design), itemStyle: { opacity: 1, ...styleOf(fillOf(design)) } })) });
  const front = drawn.filter(study.isOnFront).sort((a, b) => x.place(a) - x.place(b));
  const outside = drawn.filter((design) => !study.isFeasible(design));
  // Joining the front means something only in the plane of its two objectives.
  const joined = study.objectives.length === 2 && study.objectives.every((field) => field === chosen.x || field === chosen.y);
  const marks = [
    ...(front.length ? [{ name: study.objectives.length > 1 ? "Pareto front (ringed)" : "best (ringed)", fill: "#fff", stroke: INK, round: true }] : []),
    ...(outside.length ? [{ name: "outside the constraints (hollow)", fill: "#fff", stroke: "#aaa", round: true }] : []),
  ];
  const side = y.names ? nameAxis(y.names, width) : numberAxis(y.name, drawn.map(y.place), y.more);
  const upright = y.names ? { ...side, axis: { ...side.axis, inverse: false, name: y.name, nameLocation: "middle", nameTextStyle: axis("").nameTextStyle } } : side;
  const xNames = x.names?.map((name) => wrap(name, (width - side.pixels - 50) / x.names.length - 4));
  const xPixels = largest((xNames ?? [""]).map(heightOf)) - LINE_PIXELS;
  const lying = xNames ? { type: "category", data: xNames.map((_, index) => index), axisTick: { alignWithLabel: true }, axisLabel: { interval: 0, lineHeight: LINE_PIXELS, formatter: (index) => xNames[index] } } : x.more;
  const plot = frame(width, Math.max(Math.min(360, width * 0.8), (y.names?.length ?? 0) * (side.rowPixels ?? 0)), [...entries, ...marks], axis(x.name, { ...lying, nameGap: 28 + xPixels }), upright, 26);
  const shown = distinct([...study.knobs, ...study.objectives, chosen.x, chosen.y]);
  return {
    ...plot, height: plot.height + xPixels, grid: { ...plot.grid, bottom: plot.grid.bottom + xPixels },
    tooltip: { formatter: ({ data }) => tip(shown.map((field) => `${study.nameOf(field)}: ${study.cell(study.designs[data.design], field).text}`)) },
    series: [
      { type: "line", zlevel: 0, z: 1, silent: true, showSymbol: false, lineStyle: { color: "#888", width: 1, type: "dashed" }, data: joined ? front.map(point) : [] },
      dots(outside, 8, (fill) => ({ color: "#fff", borderColor: fill, borderWidth: 1.3 })),
      dots(drawn.filter((design) => study.isFeasible(design) && !study.isOnFront(design)), drawn.length > 500 ? 5 : 9, (fill) => ({ color: fill, opacity: 0.85 })),
      dots(front, 17, () => ({ color: "#fff", borderColor: INK, borderWidth: 1.5 })),
      dots(front, 10, (fill) => ({ color: fill })),
    ],
  };
}

function designsPlot(study) {
  const fields = distinct([...study.objectives, ...study.knobs, ...study.varying]);
  const [first, second] = distinct([...study.objectives, ...study.leading, ...study.varying]);
  const paired = study.objectives.length !== 1 && second;
  const chosen = { x: paired ? first : study.knobs[0], y: (paired ? second : first) ?? study.knobs[0], colour: study.knobs[paired ? 0 : 1] ?? study.knobs[0] };
  if (paired && SHARE.test(chosen.x)) [chosen.x, chosen.y] = [chosen.y, chosen.x];
  const part = section("Designs", study.objectives.length > 1 ? "A design is on the Pareto front if no other is as good in every objective and better in one." : "");
  const controls = add(part, "div", undefined, "controls");
  const draw = chart(part, (width) => designsLayout(study, chosen, width));
  for (const [key, words, options] of [["x", "x axis", fields], ["y", "y axis", fields], ["colour", "Colour by", study.knobs]]) {
    choice(controls, words, options.map((field) => [field, study.nameOf(field)]), chosen[key], (field) => {
      chosen[key] = field;
      draw();
    });
  }
}

// Returns the share of a figure's variance that a knob explains by itself.
function mainEffect(study, knob, field) {
  const groups = new Map(study.valuesOf(knob).map((value) => [value, []]));
  study.ran.filter((design) => isNumber(study.value(design, field))).forEach((design) => groups.get(design.get(knob)).push(study.value(design, field)));
  const mean = (values) => sum(values) / values.length;
  const all = [...groups.values()].flat();
  const overall = mean(all);
  const between = sum([...groups.values()].filter(({ length }) => length).map((group) => group.length * (mean(group) - overall) ** 2));
  const total = sum(all.map((value) => (value - overall) ** 2));
  return total > 1e-20 * overall ** 2 ? between / total : 0;
}

function knobEffects(study) {
  const fields = (study.objectives.length ? study.objectives : study.leading.slice(0, 3));
  if (study.knobs.length < 2 || !fields.length) return;
  const stacks = fields.map((field, index) => {
    const shares = study.knobs.map((knob) => mainEffect(study, knob, field));
    return { pieces: [{ name: nameOf(field), fill: colour(index), values: shares.map((share) => 100 * share) }], labels: shares.map(percent) };
  });
  const part = section("How much each knob matters", "The share of a figure's variance that a knob explains alone. The rest comes from knobs acting together.");
  bars(part, study.knobs, "Variance explained (%)", stacks, stacks.flatMap(({ pieces }) => pieces), { max: 100 });
}
