// A manipulator that is written to a stream is a call to the user's function.
// expect: not-proved Printer::line
#include <iostream>

static int depth = 0;
inline std::ostream &indent(std::ostream &out) { ++depth; return out; }
struct Printer {
  [[post(depth == old(depth))]]
  void line() { std::cout << indent; }
};
