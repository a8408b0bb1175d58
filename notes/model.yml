title: Orders and where they are kept
summary: The central type, the interface behind it, and how the parts are wired.
order: 0
sections:
  - type: orders.Order
    comment: For [[orders.Order.Status]], see [[note:model/states]].
    reviewed: 00a1e4ed
  - type: orders.Store
    comment: The service knows only this interface.
    reviewed: e79ceaeb
  - origin: orders.Service.Place
    of: s.store
    heading: Which store it gets
