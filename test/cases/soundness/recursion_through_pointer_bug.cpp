// A recursive function may break the object that it is pointed to.
// expect: not-proved flip
struct [[invariant(low <= high)]] Span {
  int low = 0, high = 0;
};

static void walk(Span *span, int k) {
  if (k > 0)
    return walk(span, k - 1);
  span->low = 1;
  span->high = 0;
}

void flip(Span &span) { walk(&span, 1); }
