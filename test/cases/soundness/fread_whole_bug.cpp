// fread overwrites the current object with arbitrary bytes.
// expect: not-proved A::load
#include <cstdio>
class [[invariant(x >= 0)]] A { public: void load(std::FILE *f) { std::fread(this, sizeof *this, 1, f); } private: int x = 0; };
