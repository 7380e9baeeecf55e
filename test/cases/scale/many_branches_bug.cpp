// One fault in a long run of branches is found, wherever it is.
// expect: violated Depot::first
// expect: violated Depot::middle
// expect: violated Depot::last
// expect: violated Depot::leave_early
// expect: violated Depot::either
// expect: violated Depot::notify

#define STEP(i)                                                                \
  if (order[i] > 0 && order[i] <= stock - reserved) reserved += order[i];      \
  if (order[i + 1] > 3) stock += order[i + 1];                                 \
  else if (order[i + 1] < 0) ++moves;                                          \
  if (order[i + 2] == 1 && reserved > 0) { --reserved; --stock; }
#define STEPS(i) STEP(i) STEP(i + 3) STEP(i + 6) STEP(i + 9) STEP(i + 12)

struct Listener { virtual void changed() = 0; };

class [[invariant(0 <= reserved && reserved <= stock && moves >= 0)]] Depot {
public:
  void first(const int *order) {
    if (order[99]) --moves;
    STEPS(0)
  }
  void middle(const int *order) {
    STEP(0) STEP(3) STEP(6)
    if (order[99]) --stock;
    STEP(9) STEP(12)
  }
  void last(const int *order) {
    STEPS(0)
    --reserved;
  }
  void leave_early(const int *order) {
    STEP(0) STEP(3)
    if (order[99]) { --moves; return; }
    STEPS(15)
  }
  void either(const int *order) {
    if (order[99]) { STEPS(0) } else { --moves; STEP(15) }
  }
  // What is assumed after the call out must not serve to prove its check.
  void notify(const int *order, Listener &listener) {
    --moves;
    listener.changed();
    STEPS(0)
  }

private:
  long stock = 0, reserved = 0, moves = 0;
};
