title: When money goes back
summary: The two ways to a refund, and how the caller hears of a refusal.
order: 2
sections:
  - callers: payments.Client.Refund
    heading: Who refunds
    comment: A customer cancels, or an order was charged and then could not be stored.
    reviewed: 9e1970cc
  - paths: payments.Client.post
    heading: Every way to the payment provider
    comment: All money moves through one function. Its `path` tells a charge from a refund.
    params: [path]
    reviewed: 1babe56a
  - slice: orders.Service.Place
    heading: A failed insert is refunded
    focus: [Refund]
    doc: false
  - slice: orders.Service.Cancel
    heading: Only a waiting order can be cancelled
    focus: [order.Status, Refund]
    explain:
      order.Status: An order that has shipped, or is cancelled already, is refused here.
      Refund: The money goes back before the status changes, so a failed [[payments.Client.Refund]] can be tried again.
    full: true
    reviewed: cd8c89fc
  - slice: api.Handler.fail
    heading: A refusal is a 409
    whole: [ErrClosed]
    doc: false
