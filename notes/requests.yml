title: What the shop answers
summary: Every route, and the way of a new order from the router to the database.
order: 5
sections:
  - entries: ./...
    kinds: [main, command, consumer, timer]
    comment: The shop is one program, with no subcommands, consumers or timers. All other work starts at a route.
    reviewed: 103bc64c
  - routes: ./...
    comment: Whatever changes an order goes through [[api.requireToken]].
    env: true
    reviewed: 2cf7ed8d
  - trace: POST /orders
    comment: The customer is charged before the order is stored, and refunded if storing fails.
    slices: true
    reviewed: 23af5e9b
  - slice: main.run
    heading: Where the routes meet the server
    focus: [Routes, ListenAndServe]
    trim: true
    doc: false
