// The handler, which breaks the invariant, is reached when stoi throws inside a callee.
// expect: not-proved A::f
#include <string>
struct [[invariant(n >= 0)]] P { int n = 0; int parse(const std::string &s) const { return std::stoi(s); } };
class [[invariant(x >= 0)]] A { public: void f(const P &p, const std::string &s) { try { p.parse(s); } catch (...) { x = -1; } } private: int x = 0; };
