// Objects are destroyed in reverse order, and members only after the body.
// RUN: %invar check --dump-ir %s 2>&1 | FileCheck %s

struct Part {
  ~Part() {}
};

struct [[invariant(true)]] Whole {
  Part first, second;
  ~Whole() {}
};
// CHECK-LABEL: function Whole::~Whole
// CHECK: milestone
// CHECK: call Part::~Part() on {{.*}}.second
// CHECK: call Part::~Part() on {{.*}}.first

void locals() {
  Part outer;
  Part inner;
}
// CHECK-LABEL: function locals
// CHECK: call Part::~Part() on %inner
// CHECK-NEXT: release 1 x Part at %inner
// CHECK: call Part::~Part() on %outer
