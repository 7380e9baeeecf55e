// A precondition follows from that of one base, but not from that of the other.
// expect: violated Both::take
struct Small { [[pre(n < 5)]] virtual void take(int n) = 0; };
struct Large { [[pre(n < 9)]] virtual void take(int n) = 0; };
struct Both : Small, Large { [[pre(n < 7)]] void take(int n) override {} };
