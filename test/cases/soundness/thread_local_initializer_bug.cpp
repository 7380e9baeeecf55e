// The first use of a thread_local runs its initializer, which calls back.
// expect: not-proved Tank::flush
class [[invariant(level >= 0)]] Tank {
public:
  int twice() const { return level * 2; }
  int flush();
private:
  int level = 0;
};
Tank *current;
thread_local int first = current->twice();
int Tank::flush() { level = -1; int seen = first; level = 0; return seen; }
