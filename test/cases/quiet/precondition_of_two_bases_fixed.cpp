// A precondition follows from that of each base.
// expect: proved
struct Small { [[pre(n < 5)]] virtual void take(int n) = 0; };
struct Large { [[pre(n < 9)]] virtual void take(int n) = 0; };
struct Both : Small, Large { [[pre(n < 9)]] void take(int n) override {} };
