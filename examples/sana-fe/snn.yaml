# Finds a bright column in a picture of 3 x 3 pixels, in SANA-FE's format.
# Run it with --chip architecture.yaml --steps 20.
network:
  name: column
  groups:
    - name: pixels
      attributes: {threshold: 8}
      neurons:
        - {0: {bias: 5}}
        - {1..2: {bias: 1}}
        - {3: {bias: 5}}
        - {4..5: {bias: 1}}
        - {6: {bias: 5}}
        - {7..8: {bias: 1}}
    - name: edges
      attributes: {threshold: 6, leak_decay: 0.5}
      neurons:
        - {0..3: {}}
    - name: answer
      attributes: {threshold: 4}
      neurons:
        - {0: {}}
  edges:
    - pixels -> edges:
        type: conv2d
        input_width: 3
        input_height: 3
        input_channels: 1
        kernel_width: 2
        kernel_height: 2
        kernel_count: 1
        stride_width: 1
        stride_height: 1
        weight: [4, -4, 4, -4]
    - edges -> answer:
        type: dense
        weight: [3, -3, 3, -3]
mappings:
  - {pixels: {core: '0.0'}}
  - {edges: {core: '1.0'}}
  - {answer.0: {core: '1.1'}}
