# Gibbs sampling of a Boltzmann machine: symmetric weights, a memory of one step, and no feedback.
# The neurons take turns, so a state s comes up in proportion to exp(s.b + s.W.s / 2).
format: 1
populations:
  - {name: units, size: 3, model: glm, sequential: true, bias: [-0.5, 0.25, -1]}
projections:
  - name: couplings
    from: units
    to: units
    matrix:
      - [0, 1.5, -1]
      - [1.5, 0, 0.75]
      - [-1, 0.75, 0]
