// Lays out the page from its data: the answer first, then the figures, and last the details.

function layOut({ results, differences, all_settings_known: allKnown }) {
  const compared = results.length > 1;
  shortNames(results.map(({ name }) => name)).forEach((name, index) => { results[index].name = name; });
  const sweeps = new Map(results.filter(({ charts }) => charts.sweep).map((result) => [result, readSweep(result.charts.sweep)]));
  const having = (test) => results.filter(({ summary, charts }) => test(summary, charts));
  const each = (test, draw) => having(test).forEach((result) => draw(result, compared ? ": " + result.name : ""));
  const together = (test, draw) => having(test).length && draw(having(test));

  const [first] = results;
  const title = compared ? "Comparison of " + listed(results.map(({ name }) => name))
    : sweeps.size ? "Sweep of " + listed(sweeps.get(first).knobs) : titleOf(first.summary);
  document.title = add(main, "h1", title).textContent;
  if (compared) {
    settingsThatDiffer(results, differences, allKnown);
    ratios(results);
  } else if (sweeps.size) {
    sweepAnswer(sweeps.get(first), first.summary);
  } else {
    answer(first);
  }
  warnings(distinct(results.flatMap(({ summary }) => summary.warnings ?? [])).map((warning) => {
    const warned = having((summary) => summary.warnings?.includes(warning));
    return warned.length < results.length ? `${listed(warned.map(({ name }) => name))}: ${warning}` : warning;
  }));

  for (const [{ name, summary }, study] of sweeps) {
    if (compared) {
      section("Sweep: " + name);
      sweepAnswer(study, summary);
    }
    sweepFigures(study, summary);
  }
  studyCurves(results, "curve", "Learning curve");
  studyCurves(results, "trace", "Prediction");
  stepCurves(results);
  together((summary) => summary.operations, energyByPart);
  together((summary) => summary.layers, energyByLayer);
  together((summary) => summary.rates, latencyAgainstLoad);
  each((summary) => summary.confusion, confusion);
  each((_, charts) => charts.floor, floorPlan);
  // Designs often fire alike, and then one raster shows them all.
  if (first.charts.raster && distinct(results.map(({ charts }) => JSON.stringify([charts.raster, charts.steps?.first]))).length === 1) raster(first, "");
  else each((_, charts) => charts.raster, raster);
  each((_, charts) => charts.steps?.limit[0], timePerStep);
  if (!compared && !sweeps.size) figuresTable(first);
  each(() => true, details);
  add(main, "footer", "Made with Picospike " + listed(distinct(results.map(({ summary }) => summary.version))) + ".");
}

layOut(JSON.parse(document.getElementById("data").textContent));
// The scroll bar that comes with the content narrows the figures that were drawn before it.
window.dispatchEvent(new Event("resize"));
