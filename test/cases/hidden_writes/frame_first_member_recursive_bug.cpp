// f goes from the embedded link to its node and sets b, so t returns 1.
// expect: not-proved t
struct L { L *next; };
struct S { L l; int b; };
static void f(L *l) {
  if (!l) return;
  reinterpret_cast<S *>(l)->b = 1;
  f(l->next);
}
[[post(r: r == 0)]] int t() { S s{}, u{}; s.l.next = &u.l; f(&s.l); return u.b; }
