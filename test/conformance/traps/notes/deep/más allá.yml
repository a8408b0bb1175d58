title: "A type: deep down"
summary: A "quoted" word,  a \\ and a summary that is long enough for a formatter to think of wrapping it somewhere.
sections:
  - text: Back to [[web.Serve]].
  - type: web.Page
  - slice: web.graph
