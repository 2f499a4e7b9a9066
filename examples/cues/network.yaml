# Counts left and right cues, waits, and says which were more, after Bellec et al. (2020).
# A trial has 100 steps: seven cues up to step 18, then only noise, and the question from step 90.
# A potential keeps 0.9^72, a two-thousandth, over the wait, so the loop must learn to hold the answer.
# Generate.java wrote input.csv and target.csv, with 2000 trials and seed 1.
format: 1
populations:
  - {name: cue, size: 2, model: input}
  - {name: noise, size: 8, model: input, probability: 0.02}
  - {name: question, size: 4, model: input, period: 100, phase: [90, 92, 94, 96]}
  - {name: hidden, size: 16, model: plastic-lif, keep: 0.9, plastic: false}
  - {name: answer, size: 2, model: readout, keep: 0.8}
projections:
  - {name: cue_hidden, from: cue, to: hidden, pattern: all-to-all, weight: {min: -0.1, max: 0.1}, kernel: {type: filter, taps: [2]}}
  - {name: noise_hidden, from: noise, to: hidden, pattern: all-to-all, weight: {min: -0.1, max: 0.1}}
  - {name: question_hidden, from: question, to: hidden, pattern: all-to-all, weight: {min: 0, max: 0.3}}
  - {name: loop, from: hidden, to: hidden, pattern: all-to-all, weight: {min: -0.05, max: 0.05}}
  - {name: hidden_answer, from: hidden, to: answer, pattern: all-to-all, weight: {min: -0.6, max: 0.6}}
learning:
  rule: online
  signal: vector
  feedback: symmetric
  eligibility: traces
  kappa: 0.99
  rate: 0.002
  hidden_rate: 0.03
  sample_steps: 100
