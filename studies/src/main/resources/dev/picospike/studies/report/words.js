"use strict";
// Turns the fields of summary.json into words, and their values into numbers with units.

const NAMES = new Map(Object.entries({
  "energy_pj.total": "Energy",
  "energy_range_pj.low": "Energy, low end",
  "energy_range_pj.high": "Energy, high end",
  energy_delay_pj_ns: "Energy × delay",
  assumed_energy_share: "Energy on assumed prices",
  io_energy_share: "Energy on input and output",
  chip_time_ns: "Time",
  latency_per_inference_ns: "Time per inference",
  "area_mm2.total": "Area",
  mae: "Mean absolute error",
  baseline_mae: "Error of the baseline",
  "error.mean_squared": "Mean squared error",
  "error.root_mean_squared": "Root mean square error",
  "error.mean_absolute": "Mean absolute error",
  "error.r2": "R²",
  latency_per_frame_ns: "Latency of a frame",
  final_correct: "Final accuracy",
  final_log_likelihood: "Final log-likelihood",
  "network.busiest_link_load": "Load of the busiest link",
}));

// A space that never breaks keeps a number and its unit on one line.
const SPACE = "\u00a0";
const UNIT_IN_NAME = /_(pj_ns|pj|ns|mw|mm2|cycles|flits|bytes)(?=\.|_sd$|$)/;
const SHARE = /(accuracy|_share|_correct|_load|_sparsity)(_sd)?$/;
const RETIMED = "cycle.";

const isNumber = (value) => Number.isFinite(value);
const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const largest = (values) => values.reduce((top, value) => (isNumber(value) ? Math.max(top, Math.abs(value)) : top), 0);
const distinct = (values) => [...new Set(values)];
const figureOf = (summary, field) => field.split(".").reduce((node, key) => node?.[key], summary);

function nameOf(field) {
  if (NAMES.has(field)) return NAMES.get(field);
  if (field.startsWith(RETIMED)) return nameOf(field.slice(RETIMED.length)) + ", cycle-timed";
  if (/_sd(_pj|_ns)?$/.test(field)) return nameOf(field.replace("_sd", "")) + ", deviation";
  const path = field.replace(UNIT_IN_NAME, "").replace(/^counts\./, "").replaceAll("_", " ").split(".");
  return capital(/^(energy_pj|time_ns|area_mm2)\./.test(field) ? path.reverse().join(" ") : path.join(", "));
}

// Digits before the point are never rounded away, and no number gets an exponent.
function number(value, digits = 3, padded = false) {
  if (!isNumber(value)) return "–";
  const options = Math.abs(value) >= 10 ** (digits - 1) ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits, minimumSignificantDigits: padded && value ? digits : 1 };
  return (value + 0).toLocaleString("en-US", options).replace("-", "−");
}

// Returns the unit that suits a field's largest value: its symbol, and its size in the field's own unit.
function unitOf(field, most) {
  const prefixed = (symbol, picoUnits) => {
    const step = most ? Math.max(-1, Math.min(4, Math.floor(Math.log10(most * picoUnits * 1.0005) / 3))) : Math.min(2, Math.log10(picoUnits) / 3);
    return { symbol: ["f", "p", "n", "µ", "m", ""][Math.round(step) + 1] + symbol, size: 1000 ** Math.round(step) / picoUnits, padded: true };
  };
  const named = field.match(UNIT_IN_NAME)?.[1];
  switch (named) {
    case "pj": return prefixed("J", 1);
    case "ns": return prefixed("s", 1e3);
    case "mw": return prefixed("W", 1e9);
    case "pj_ns": return prefixed("J·ms", 1e-6);
    case "mm2": return { symbol: "mm²", size: 1, padded: true };
    default: return SHARE.test(field) ? { symbol: "%", size: 0.01 } : { symbol: named ?? "", size: 1 };
  }
}

// A measure keeps its trailing zeros, so that a column of them is even. A count has none.
const inUnit = (value, unit, digits) => number(value / unit.size, digits, unit.padded) + (unit.symbol && SPACE + unit.symbol);
const quantity = (field, value, digits) => (isNumber(value) ? inUnit(value, unitOf(field, Math.abs(value)), digits) : "–");
const energy = (picojoules) => quantity("energy_pj", picojoules);
const percent = (share) => (share > 0 && share < 0.001 ? `<0.1${SPACE}%` : number(Math.round(share * 1000) / 10) + SPACE + "%");
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
const listed = (items) => (items.length > 1 ? items.slice(0, -1).join(", ") + " and " + items.at(-1) : items.join(""));
const titled = (name, unit) => (unit.symbol ? `${name} (${unit.symbol})` : name);

// Returns how many digits tell most of the values apart.
function digitsFor(values) {
  const all = distinct(values.filter(isNumber));
  return [3, 4, 5].find((digits) => distinct(all.map((value) => value.toPrecision(digits))).length >= 0.6 * all.length) ?? 5;
}
