sections:
  - { packages: ./..., max-edges: 1 }
  - { packages: ./..., max-nodes: 2, exclude: ./admin }
  - { packages: ./..., include: [./shop, ./tax] }
