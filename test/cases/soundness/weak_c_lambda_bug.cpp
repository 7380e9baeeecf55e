// An escaping lambda assumes a remote clause that no caller proves.
// expect: not-proved A::job
// flags: --rule=weak-c
#include <functional>
int limit = 10;
class [[invariant(x <= limit)]] A { public: [[pre(0 <= limit)]] A() {} std::function<void()> job() { return [this] { y = limit - x; }; } private: int x = 0; [[invariant(y >= 0)]] int y = 0; };
void f(std::function<void()> &job) { limit = -1; job(); }
