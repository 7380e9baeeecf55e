// Another library's function has the name of a standard one, and a default constructor sets nothing.
// expect: not-proved Port::claim
// expect: not-proved Port::print
// expect: not-proved Port::carve
// expect: violated Counts::Counts
#include <array>
#include <cstdio>

# 10 "vendor.h" 1 3
inline void lock(int *word) { *word = 1; }
struct Arena { int used; };
void *operator new(decltype(sizeof 0), Arena &);
# 14 "foreign_names_bug.cpp" 2

class [[invariant(taken == 0)]] Port {
public:
  void claim() {
    int word = 0;
    lock(&word);
    taken = word;
  }
  void print() {
    int word = 0;
    std::printf("total%n", &word);
    taken = word;
  }
  void carve() {
    Arena arena{0};
    new (arena) int;
    taken = arena.used;
  }

private:
  int taken = 0;
};

class [[invariant(cells[0] == 0)]] Counts {
public:
  Counts() {}

private:
  std::array<int, 4> cells;
};
