// Nobody proves the first assert of main, so it is no precondition.
// expect: violated main
// flags: --safety=asserts
#include <assert.h>
const int limit = 3;
[[post(r: r == 0)]] int main() { assert(limit == 4); return 0; }
