sections:
  - { routes: ./..., filter: /orders, env: true, tables: true }
