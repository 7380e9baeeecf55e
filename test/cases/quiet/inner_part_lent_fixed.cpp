// Handing out a part of a member is not handing out the object.
// expect: proved
struct Lock { long owner, word; };
extern void (*enrol)(void *);
class [[invariant(count >= 0)]] Tally {
public:
  Tally() {
    enrol(&lock.word);
    count = 0;
  }
private:
  Lock lock{};
  int count;
};
