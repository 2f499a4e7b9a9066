# Sums the changes that it receives, and sends the sum in every step.
name: sigma
state:
  sigma: {bits: 24, overflow: saturate}
current: sigma
update: |
  sigma = sigma + input
  spike sigma
