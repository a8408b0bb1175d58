title: The life of an order
summary: One variable, followed from the request body to the database.
order: 4
sections:
  - slice: api.Handler.placeOrder
    heading: Every function that gets the order, or a part of it
    focus: [order]
    depth: 2
