sections:
  - type: shop.Order
  - { type: shop.Service, fields: false, methods: false }
  - { type: shop.Store, mocks: true }
