title: What the shop answers
summary: Every route, and the way of a new order from the router to the database.
order: 5
sections:
  - routes: ./...
    comment: Whatever changes an order goes through [[api.requireToken]].
    env: true
  - trace: POST /orders
    comment: The customer is charged before the order is stored, and refunded if storing fails.
    slices: true
  - slice: main.run
    heading: Where the routes meet the server
    focus: [Routes, ListenAndServe]
    trim: true
    doc: false
