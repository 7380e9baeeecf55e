// Correct twins of the recursion cases in which inputs overlap: here they do not.
// expect: proved
struct [[invariant(x >= 0)]] Level {
  int x = 0;
};
struct Holder {
  Level inner;
};

static void reset(Holder &holder, int n) {
  if (n > 0)
    return reset(holder, n - 1);
  holder.inner.x = 1;
}
void run(Holder &holder) { reset(holder, 2); }

class [[invariant(x >= 0)]] Gauge {
public:
  void settle() {
    int spare = 0;
    fill(spare, 2);
  }
  [[post(r: r >= 0)]] int read(Gauge &other) { return other.peek(2); }

private:
  [[post(x >= 0)]] void fill(int &cell, int n) {
    if (n > 0)
      return fill(cell, n - 1);
    x = 1;
    cell = -4;
  }
  [[post(r: r >= 0)]] int peek(int n) const { return n > 0 ? peek(n - 1) : 7; }
  int x = 0;
};

int total;
struct Note {
  int v;
};
static void scribble(Note note, int n) {
  if (n > 0)
    scribble(Note{0}, n - 1);
  note.v = -1;
}
[[post(total == 0)]] void tally() {
  total = 0;
  scribble(Note{0}, 3);
}
