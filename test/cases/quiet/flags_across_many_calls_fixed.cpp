// A word of flags stays in its range across many calls out.
// expect: proved
void step(int), note();
#define FOUR(X) X X X X

class [[invariant((flags & ~(Queued | Closed | Drained)) == 0)]] Channel {
public:
  enum : unsigned { Queued = 2, Closed = 4, Drained = 8 };

  void post(const bool *wanted) {
    int next = 0;
    FOUR(FOUR(if (wanted[next++]) step(next);))
    flags |= Queued;
    note();
  }

private:
  unsigned flags = 0;
};
