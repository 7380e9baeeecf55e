version: 1
rule: weak-s
safety: [null, bounds]
checks: -invar-leak
assert-macros: [REQUIRE]
solver-limit: 4000000
exclude:
  - third_party
  - "*.pb.h"
invariants:
  vendor::Ring: head < 8
