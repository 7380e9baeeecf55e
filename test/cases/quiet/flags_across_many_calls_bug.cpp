// A routine sets a flag that does not exist, after many calls out.
// expect: not-proved Channel::post
void step(int), note();
#define FOUR(X) X X X X

class [[invariant((flags & ~(Queued | Closed | Drained)) == 0)]] Channel {
public:
  enum : unsigned { Queued = 2, Closed = 4, Drained = 8 };

  void post(const bool *wanted) {
    int next = 0;
    FOUR(FOUR(if (wanted[next++]) step(next);))
    flags |= 16;
    note();
  }

private:
  unsigned flags = 0;
};
