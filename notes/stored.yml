title: From a request to a row
summary: What an order costs, the way that it takes, and the tables that it ends in.
order: 4
sections:
  - slice: ExampleTotal
    heading: An order is priced
    comment: The result of [[pricing.Total]] is in cents. `go test` checks this example.
    build: { tests: true }
    reviewed: e34886ac
  - paths: store.insertLine
    heading: Its lines travel to the database
    from: [api.Handler.placeOrder]
    slices: true
  - file: examples/shop/store/schema.sql
    heading: Each line becomes a row
    comment: The price is copied, so a later change of prices leaves old orders as they were.
    start: CREATE TABLE order_lines
    end: ");"
    reviewed: 6450e6ea
