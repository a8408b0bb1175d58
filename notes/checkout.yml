title: How an order is placed
summary: From the HTTP request to the stored row.
order: 1
sections:
  - text: |
      Everything starts in [[orders.Service.Place]]. It prices the order, takes the money and stores
      the result, in that order. Shipping comes later, from [[warehouse.Worker.Run]].
    reviewed: bafa353d
  - slice: orders.Service.Place
    heading: The price is fixed first
    comment: Computed once, before anything is charged or stored.
    focus: [total]
    into:
      - slice: pricing.Total
        focus: [sum]
        comment: Adds up the lines.
    from:
      - slice: api.Handler.placeOrder
        focus: [Place]
        comment: Serves `POST /orders`.
    reviewed: 9cea0b0c
  - calls: orders.Service.Place
    heading: All that it sets in motion
    depth: 2
