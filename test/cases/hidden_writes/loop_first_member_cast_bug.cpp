// The loop goes from each embedded link to its node and sets b, so t returns 1.
// expect: not-proved t
struct L { L *next; };
struct S { L l; int b; };
[[post(r: r == 0)]] int t(int) {
  S s{}, u{};
  s.l.next = &u.l;
  for (L *l = &s.l; l; l = l->next) reinterpret_cast<S *>(l)->b = 1;
  return u.b;
}
