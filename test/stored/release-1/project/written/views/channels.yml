sections:
  - { channels: shop.Run, each: true }
  - { channels: shop.Run, depth: 0 }
