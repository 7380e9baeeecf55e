// The loop ends at the link of u, and the cast leads to u, so t returns 1.
// expect: not-proved t
struct L { L *next; };
struct S { L l; int b; };
[[post(r: r == 0)]] int t() {
  S s{}, u{};
  s.l.next = &u.l;
  L *l = &s.l;
  while (l->next) l = l->next;
  reinterpret_cast<S *>(l)->b = 1;
  return u.b;
}
