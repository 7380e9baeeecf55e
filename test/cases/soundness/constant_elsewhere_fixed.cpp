// A constant from another file is the same at each use.
// expect: proved
extern const unsigned limit;
class [[invariant(level <= limit)]] Tank {
public:
  void fill() { level = limit; }
private:
  unsigned level = 0;
};
