sections:
  - { origin: shop.Service.Place, of: total, depth: 0 }
  - { origin: shop.Service.Place, of: s.Limit, max-nodes: 2 }
