title: A stamp for every view
sections:
  - slice: jobs.Dispatch
    focus: [Send]
    comment: Some prose.
    reviewed: f871a20c
  - slice: jobs.Dispatch
    focus: [letter.State]
    whole: [letters]
    hide: [println]
    query: (inc_statement) @keep
    comment: Some prose.
    reviewed: 51560edc
  - slice: jobs.Parse
    focus: [Weight]
    trim: true
    comment: Some prose.
    reviewed: e9d7d9ec
  - slice: main.post
    focus: [letter]
    depth: 1
    comment: Some prose.
    reviewed: 85b1c8bb
  - slice: main.logged$1
    comment: Some prose.
    reviewed: 177fcfea
  - slice: jobs.Forms
    comment: Some prose.
    reviewed: dd942fcb
  - slice: jobs.Sweep
    focus: [done]
    build: { goos: windows }
    comment: Some prose.
    reviewed: 96702e5c
  - calls: main.post
    comment: Some prose.
    reviewed: b39c5eec
  - callers: jobs.Store.Send
    comment: Some prose.
    reviewed: 953b50bb
  - type: jobs.Letter
    comment: Some prose.
    reviewed: 66f60c9a
  - type: jobs.Letter
    focus: [ID]
    comment: Some prose.
    reviewed: 326c27ba
  - type: jobs.State
    comment: Some prose.
    reviewed: 3bc654aa
  - type: jobs.Store
    comment: Some prose.
    reviewed: 3174480c
  - file: schema.sql
    comment: Some prose.
    reviewed: 371e85cb
  - value: limits.Tries
    comment: Some prose.
    reviewed: 89d7e2ab
  - value: limits.Long
    comment: Some prose.
    reviewed: 772d3abb
  - value: jobs.ErrClosed
    comment: Some prose.
    reviewed: 2d7f843d
  - origin: jobs.Dispatch
    of: to
    comment: Some prose.
    reviewed: eaf91b7d
  - packages: ./...
    comment: Some prose.
    reviewed: 6fcb410c
  - routes: ./...
    env: true
    comment: Some prose.
    reviewed: eaecb65c
  - entries: ./...
    comment: Some prose.
    reviewed: de09160a
  - trace: POST /letters
    comment: Some prose.
    reviewed: 9292507d
  - trace: POST /letters
    slices: true
    comment: Some prose.
    reviewed: bf1c4c7c
  - paths: jobs.Store.Send
    comment: Some prose.
    reviewed: 05716bfb
  - paths: jobs.Store.Send
    slices: true
    comment: Some prose.
    reviewed: a8e22b4c
  - channels: jobs.Sweep
    comment: Some prose.
    reviewed: 428b354d
  - fuzz: ./jobs
    comment: Some prose.
    reviewed: 754cb68d
  - text: The note slices [[jobs.Dispatch]], and does not slice [[main.main]].
    reviewed: d79f082a
  - text: "[[jobs.State]], [[jobs.Letter.Tags]], [[jobs.Sender.Send]], [[limits.Timeout]], [[main.store]], [[limits]]"
    reviewed: b43c2d3c
