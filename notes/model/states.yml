title: The states of an order
summary: An order is placed, and then either shipped or cancelled.
sections:
  - type: orders.Status
    comment: |
      [[orders.Placed]] is the only state that an order can leave: see
      [[note:refunds#only-a-waiting-order-can-be-cancelled]] and [[note:shipping]].
    reviewed: 25d1ddbb
  - type: orders.Order
    heading: Where the state is kept
    focus: [ID, Status]
  - value: orders.ErrClosed
    heading: When it is too late
    comment: Package [[orders]] refuses to cancel with this error.
    reviewed: 7cbf945b
