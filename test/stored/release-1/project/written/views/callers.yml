sections:
  - { callers: tax.Gross, depth: 1, mocks: true }
  - { callers: tax.Gross, include: ./shop/..., exclude: "*.paid" }
  - { callers: tax.Gross, max-nodes: 2 }
  - { callers: shop.greet, external: true }
