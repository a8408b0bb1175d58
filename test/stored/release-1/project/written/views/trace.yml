sections:
  - { trace: POST /orders, in: ., slices: true }
  - { trace: POST /orders, in: ., depth: 0 }
