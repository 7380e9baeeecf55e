// A callback can replace the value of an optional, const members and all.
// expect: not-proved A::f
#include <optional>
struct K { const int k; };
class [[invariant(x >= 0)]] A { public: void f(void (*cb)()) { if (!o || o->k < 0) return; cb(); if (o) x = o->k; } void g() { o.emplace(K{-1}); } private: std::optional<K> o; int x = 0; };
