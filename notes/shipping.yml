title: How an order is shipped
summary: A queue, four shippers and three attempts.
order: 3
sections:
  - text: |
      No request waits for the warehouse. [[warehouse.Worker.Notify]] only puts the order's ID in a queue.
    reviewed: fcba3ada
  - value: warehouse.maxAttempts
    heading: How many, and how often
  - channels: warehouse.Worker.Run
    heading: Who talks to whom
    comment: The shippers share the queue, and all of them stop with the context.
    reviewed: 99a5157a
  - slice: warehouse.Worker.Run
    heading: Outcomes come back over one channel
    comment: Starts the shippers, then listens.
    focus: [outcomes]
    follow: uses
    whole: [ctx.Done]
    hide: [w.log]
    into:
      - slice: warehouse.Worker.ship
        focus: [orderID]
        comment: Each shipper takes the next order.
        into:
          - slice: warehouse.retry
            focus: [delay, attempt]
            query: (communication_case) @keep
            comment: Waits one second, then two, unless the context ends first.
    reviewed: cf825d2a
  - callers: store.SQL.SetStatus
    heading: Who changes an order's status
