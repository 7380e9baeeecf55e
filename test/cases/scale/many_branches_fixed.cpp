// Long runs of branches keep the invariant, with early returns and a call out among them.
// expect: proved

#define STEP(i)                                                                \
  if (order[i] > 0 && order[i] <= stock - reserved) reserved += order[i];      \
  if (order[i + 1] > 3) stock += order[i + 1];                                 \
  else if (order[i + 1] < 0) ++moves;                                          \
  if (order[i + 2] == 1 && reserved > 0) { --reserved; --stock; }
#define STEPS(i) STEP(i) STEP(i + 3) STEP(i + 6) STEP(i + 9) STEP(i + 12)

struct Listener { virtual void changed() = 0; };

class [[invariant(0 <= reserved && reserved <= stock && moves >= 0)]] Depot {
public:
  void apply(const int *order) {
    STEPS(0) STEPS(15) STEPS(30) STEPS(45) STEPS(60) STEPS(75) STEPS(90)
  }
  void leave_early(const int *order) {
    STEPS(0)
    if (order[99] && moves > 0) { --moves; return; }
    STEPS(15)
  }
  void either(const int *order) {
    if (order[99]) { STEPS(0) } else { STEPS(15) }
  }
  void notify(const int *order, Listener &listener) {
    STEPS(0)
    listener.changed();
    STEPS(15)
  }

private:
  long stock = 0, reserved = 0, moves = 0;
};
