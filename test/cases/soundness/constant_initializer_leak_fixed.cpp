// A constant initializer keeps a pointer that cannot write.
// expect: proved
class [[invariant(level >= 0)]] Tank {
public:
  static const int *cell;
private:
  int level = 0;
};
static Tank tank;
const int *Tank::cell = &tank.level;
