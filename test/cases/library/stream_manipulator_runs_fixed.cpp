// A user's manipulator runs once, and the library's change nothing.
// expect: proved
#include <iostream>

static int depth = 0;
inline std::ostream &indent(std::ostream &out) { ++depth; return out; }
struct Printer {
  [[pre(depth < 9)]] [[post(depth == old(depth) + 1)]]
  void line() { std::cout << indent << std::hex << 1 << std::endl; }
  [[post(depth == old(depth) && lines == old(lines))]]
  void copy(std::istream &in, std::ostream &out) {
    int n = 0;
    in >> std::ws >> n;
    out << std::boolalpha << n << std::flush;
  }
  int lines = 0;
};
