// An exception owns an object that is broken.
// expect: violated parse
#include <memory>
struct [[invariant(x > 0)]] A { int x = 1; A() {} };
struct Error { std::unique_ptr<A> partial; };
void parse() { auto p = std::make_unique<A>(); p->x = 0; throw Error{std::move(p)}; }
[[post(r: r > 0)]] int get(const A &a) { return a.x; }
