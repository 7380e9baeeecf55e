// The first assert of main is proved like any other.
// expect: proved
// flags: --safety=asserts
#include <assert.h>
const int limit = 3;
[[post(r: r == 0)]] int main() { assert(limit == 3); return 0; }
