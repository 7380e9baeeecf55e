// Nothing is assumed of another library's function, or of a default constructor.
// expect: proved
#include <array>
#include <cstdio>

# 7 "vendor.h" 1 3
inline void lock(int *word) { *word = 1; }
struct Arena { int used; };
void *operator new(decltype(sizeof 0), Arena &);
# 11 "foreign_names_fixed.cpp" 2

class [[invariant(taken == 0)]] Port {
public:
  void claim() {
    int word = 0;
    lock(&word);
    taken = word - 1;
  }
  void print() {
    int word = 0;
    std::printf("total%d", word);
    taken = word;
  }
  void carve() {
    Arena arena{0}, other{0};
    new (other) int;
    taken = arena.used;
  }

private:
  int taken = 0;
};

class [[invariant(cells[0] == 0)]] Counts {
public:
  Counts() : cells() {}

private:
  std::array<int, 4> cells;
};
