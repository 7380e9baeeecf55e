// Whether 3 is within a constant from another file is not known, so it is no violation.
// expect: undecided Tank::fill
extern const unsigned limit;
class [[invariant(level <= limit)]] Tank {
public:
  void fill() { level = 3; }
private:
  unsigned level = 0;
};
