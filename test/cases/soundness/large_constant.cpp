// What a large constant holds is not followed, which is no violation.
// expect: undecided A::table
// expect: undecided A::text
// expect: violated A::wrong
constexpr int big[300] = {1, 2, 3};
class [[invariant(x >= 0)]] A {
public:
  void table(unsigned i) { if (i < 300) x = big[i]; }
  void text(unsigned i) { if (i < 20) x = "abcdefghijklmnopqrstuvwxyz"[i]; }
  void guarded(unsigned i) { if (i < 300 && big[i] > 0) x = big[i]; }
  void wrong() { note = "a message that is rather long"; x = -1; }
private:
  const char *note = nullptr;
  int x = 0;
};
