// A thread_local with a constant initializer runs no code.
// expect: proved
class [[invariant(level >= 0)]] Tank {
public:
  int twice() const { return level * 2; }
  int flush();
private:
  int level = 0;
};
Tank *current;
thread_local int first = 2;
int Tank::flush() { level = -1; int seen = first; level = 0; return seen; }
