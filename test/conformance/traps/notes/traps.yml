title: Traps of {id} & <T> in `{{ code }}`
summary: "Serves /users/{id} for a < b: see [[web.Serve]]."
order: 1
sections:
  - text: |
      Prose with {id}, {{ 2 + 2 }}, {% tag %}, {{< short >}}, List<T> and <script>alert("prose")</script>.
      Inline `{{ 3 + 3 }}`, `{% x %}`, `{{< y >}}` and `a | b`. <!-- a remark -->

      import this paragraph, which ends in {braces}

      ::: not a container

      <<< not a snippet

      Cut at `--8<-- [start:x]` or `<!--more-->`, on [a local server](http://localhost:3000/a).

      ```json
      {"unformatted":   [1,2]}
      ```

      | Code | Link |
      | --- | --- |
      | `x \| y` | [[web.Page]] |

      - outer
        - inner [[web.graph]]
  - slice: web.Serve
    heading: 1. Serve {id} <T> é
    comment: '1. A "quoted" `tick` and #1.'
    full: true
    focus: [text, end]
    into:
      - slice: web.end
        comment: '1. "end" #2 `x` {{ y }} <b>'
  - slice: web.include
  - slice: web.marks
  - calls: web.Serve
  - callers: web.end
  - paths: true
    indicators:
      - { id: "{id} <T> {{ x }}", package: "*", function: end, params: { pos: 0 } }
  - fuzz: ./...
