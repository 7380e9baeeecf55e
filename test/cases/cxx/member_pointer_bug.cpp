// A write through a pointer to a member may hit any member.
// expect: not-proved Range::set
class [[invariant(low <= high)]] Range {
public:
  void set(int Range::*end, int value) {
    this->*end = value;
  }

private:
  int low = 0, high = 10;
};
