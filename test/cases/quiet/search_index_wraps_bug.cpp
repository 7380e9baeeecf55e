// The index of a search loop in a clause is too narrow for the range, so it never ends.
// expect: not-proved Run::grow
class [[invariant(clear())]] Run {
public:
  void grow() { length = 300; }
private:
  bool clear() const {
    for (unsigned char i = 0; i < length; ++i)
      if (i == 999) return false;
    return true;
  }
  int length = 0;
};
