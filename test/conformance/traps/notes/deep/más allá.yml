title: "A type: deep down"
sections:
  - text: Back to [[web.Serve]].
  - type: web.Page
  - slice: web.graph
