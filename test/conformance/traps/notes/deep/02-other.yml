sections:
  - text: A neighbour of [[web.Page]].
