// An object shares its address with its first member, and not with each base.
// expect: not-proved Cell::by_member
// expect: not-proved Cell::by_base
struct Left { int left; };
struct Right { int right; };
struct Both : Left, Right {};

class [[invariant(count >= 0)]] Cell {
public:
  void by_member() {
    if (static_cast<void *>(this) == &count)
      count = -1;
  }
  void by_base(Both &whole) {
    if (static_cast<void *>(static_cast<Right *>(&whole)) != static_cast<void *>(&whole))
      count = -1;
  }

private:
  int count = 0;
};
