sections:
  - { fuzz: ./..., max-targets: 1 }
  - { fuzz: ./..., paths: true, max-paths: 2 }
  - { fuzz: ./..., include: ./shop, exclude: "*.Parse", paths: true, max-length: 2 }
