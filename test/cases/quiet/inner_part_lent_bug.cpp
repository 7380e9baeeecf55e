// A constructor hands out its whole object before that is ready.
// expect: not-proved Tally::Tally
struct Lock { long owner, word; };
extern void (*enrol)(void *);
class [[invariant(count >= 0)]] Tally {
public:
  Tally() {
    enrol(this);
    count = 0;
  }
private:
  Lock lock{};
  int count;
};
