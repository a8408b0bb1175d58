sections:
  - { calls: shop.Service.Place, depth: 1, external: true }
  - { calls: shop.Service.Serve, include: ./shop/..., exclude: "*.Ring" }
  - { calls: shop.Keep, mocks: true }
  - { calls: shop.Service.Serve, max-nodes: 2 }
