x-remark: Every key of the configuration, with a value that is not the default where one needs no other program.
root: code
notes: written
out: site
title: The stored shop
site: hugo
fold-shortcode: fold
diagrams: mermaid
templates: layout
links: https://example.com/{path}?from={relative}#L{line}
dependencies: ignore
exclude: [scratch/**]
build:
  goos: windows
  goarch: arm64
  cgo: false
  tags: [extra]
  tests: true
layers:
  service: [^shop\.Rules$]
  store: ^shop\.Drawer$
  client: ^shop\.Phone$
  model: ^shop\.Receipt$
