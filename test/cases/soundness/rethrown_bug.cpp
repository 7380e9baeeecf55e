// A handler breaks the exception and throws it on.
// expect: not-proved relay
struct [[invariant(code >= 0)]] Failure { int code = 0; };
void relay() { try { throw Failure(); } catch (Failure &f) { f.code = -1; throw; } }
