x-anchors:
  - &place shop.Service.Place
title: The `Place` function
summary: Starts in [[shop.Service.Place|placing]].
order: 1
defaults:
  slice: { comments: false }
sections:
  - text: Everything is kept in a [[shop.Store]].
    heading: First
    comment: A remark.
  - slice: *place
    heading: The price
    comment: Fixed first.
    focus: [total]
    match: exact
    full: true
    into:
      - slice: tax.Gross
        focus: amount
        comment: Adds the tax.
    from: shop.Service.Serve
  - { slice: *place, focus: total, comments: true, match: prefix, follow: [sources, uses], show: exits }
  - { slice: *place, focus: [Store.Insert, net], match: subsequence, follow: none, depth: 1, show: [return, break, continue] }
  - { slice: tax.round, show: all }
