# Hooks for the pre-commit framework, which builds yeahwoogo from this repository. A `file` section can show any file, and
# a commit that only deletes files matches no pattern, so every hook always runs.
- id: yeahwoogo-verify
  name: yeahwoogo verify
  description: Fails when a note's claim is broken, or reviewed prose needs another look.
  entry: yeahwoogo verify
  language: node
  pass_filenames: false
  always_run: true

- id: yeahwoogo-docs
  name: yeahwoogo docs
  description: Writes the pages and live blocks, and stops the commit when a tracked one has changed.
  entry: yeahwoogo docs
  language: node
  pass_filenames: false
  always_run: true

- id: yeahwoogo-check
  name: yeahwoogo docs --check
  description: Fails as verify does, and also when a page or a live block is not current. Writes nothing.
  entry: yeahwoogo docs --check
  language: node
  pass_filenames: false
  always_run: true
