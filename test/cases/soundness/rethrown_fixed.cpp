// A handler changes the exception within its invariant and throws it on.
// expect: proved
struct [[invariant(code >= 0)]] Failure { int code = 0; };
void relay() { try { throw Failure(); } catch (Failure &f) { f.code = 1; throw; } }
