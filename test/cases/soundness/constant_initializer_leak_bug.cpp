// A constant initializer keeps a writable pointer to a field.
// expect: not-proved cell
class [[invariant(level >= 0)]] Tank {
public:
  static int *cell;
private:
  int level = 0;
};
static Tank tank;
int *Tank::cell = &tank.level;
