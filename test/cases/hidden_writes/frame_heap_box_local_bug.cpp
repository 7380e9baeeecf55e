// The box holds the address of v, so t returns 1.
// expect: not-proved t
static void nop() {}
#define TEN nop(); nop(); nop(); nop(); nop(); nop(); nop(); nop(); nop(); nop();
#define BULK TEN TEN TEN TEN TEN TEN TEN TEN TEN TEN TEN
struct Box { int *p; };
static Box *box(int *p) { BULK return new Box{p}; }
[[post(r: r == 0)]] int t() {
  int v = 0;
  Box *b = box(&v);
  *b->p = 1;
  delete b;
  return v;
}
