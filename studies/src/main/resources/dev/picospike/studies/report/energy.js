// Where the energy goes: by part of the chip, and by layer of the network.

const PARTS = { neuron: "Neurons", synapse: "Synapses", network: "Network", learning: "Learning", broadcast: "Broadcast", static: "Static" };

// Results are drawn for each sample only if all of them have samples.
function commonBasis(results) {
  const bases = results.map(({ summary }) => basisOf(summary));
  return distinct(bases.map(({ per }) => per)).length === 1 ? { per: bases[0].per, counts: bases.map(({ count }) => count) } : { per: "", counts: bases.map(() => 1) };
}

function assumedEnergy(summary, part) {
  const assumed = summary.operations.filter(({ provenance }) => provenance === "assumed");
  const total = (operations) => sum(operations.map((operation) => operation.energy_pj));
  if (part !== "static") return total(assumed.filter(({ kind }) => kind === part));
  return Math.min(summary.energy_pj.static, Math.max(0, summary.assumed_energy_share * summary.energy_pj.total - total(assumed)));
}

function energyByPart(results) {
  const { per, counts } = commonBasis(results);
  const parts = Object.keys(PARTS).filter((part) => results.some(({ summary }) => summary.energy_pj[part] > 0));
  if (!parts.length) return;
  const unit = unitOf("energy_pj", largest(results.flatMap(({ summary }, index) => parts.map((part) => summary.energy_pj[part] / counts[index]))));
  const stacks = results.map(({ summary }, index) => {
    const scaled = (picojoules) => picojoules / counts[index] / unit.size;
    const share = (part) => (results.length > 1 ? "" : `, ${percent(summary.energy_pj[part] / summary.energy_pj.total)}`);
    return {
      pieces: [
        { name: "Sourced prices", fill: colour(index), values: parts.map((part) => scaled(summary.energy_pj[part] - assumedEnergy(summary, part))) },
        { name: "Assumed prices", fill: pale(colour(index)), values: parts.map((part) => scaled(assumedEnergy(summary, part))) },
      ],
      labels: parts.map((part) => energy(summary.energy_pj[part] / counts[index]) + share(part)),
    };
  });
  const entries = results.length > 1 ? results.map(({ name }, index) => ({ name, fill: colour(index) })) : stacks[0].pieces;
  const caption = "A pale bar rests on a price or a time that is assumed. Static energy is the static power times the time.";
  bars(section("Energy by part", caption), parts.map((part) => PARTS[part]), titled("Energy" + per, unit), stacks, entries);
}

function energyByLayer(results) {
  const { per, counts } = commonBasis(results);
  const spent = (index, name, part = "total") =>
    (results[index].summary.layers.find((layer) => layer.name === name)?.energy_pj[part] ?? 0) / counts[index];
  const names = distinct(results.flatMap(({ summary }) => summary.layers.map(({ name }) => name)));
  const totals = results.map((_, index) => names.map((name) => spent(index, name)));
  if (!largest(totals.flat())) return;
  const unit = unitOf("energy_pj", largest(totals.flat()));
  const xName = titled("Dynamic energy" + per, unit);
  const rule = "A layer pays for its neurons, the synapses that end on it, and the spikes that it sends.";
  if (results.length > 1) {
    const stacks = results.map(({ name }, index) => ({
      pieces: [{ name, fill: colour(index), values: totals[index].map((total) => total / unit.size) }], labels: totals[index].map(energy),
    }));
    bars(section("Energy by layer", rule), names, xName, stacks, stacks.flatMap(({ pieces }) => pieces));
    return;
  }
  const share = (total) => percent(total / sum(totals[0]));
  const pieces = Object.keys(PARTS)
    .map((part, index) => ({ name: PARTS[part], fill: colour(index), values: names.map((name) => spent(0, name, part) / unit.size) }))
    .filter(({ values }) => largest(values) > 0);
  const most = largest(totals[0]);
  const caption = `Layer ${names[totals[0].indexOf(most)]} takes the most: ${share(most)} of the dynamic energy. ${rule}`;
  bars(section("Energy by layer", caption), names, xName, [{ pieces, labels: totals[0].map((total) => `${energy(total)}, ${share(total)}`) }], pieces);
}
