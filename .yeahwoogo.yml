root: examples/shop
notes: notes
out: docs/notes
embed: [README.md]
# The committed pages must come out the same with and without Go on the machine.
dependencies: ignore
