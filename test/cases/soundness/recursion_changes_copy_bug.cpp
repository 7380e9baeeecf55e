// A destructor sees what a recursive function did to its copy of an argument.
// expect: not-proved g
int total;
struct Commit {
  int v;
  ~Commit() { total = v; }
};
static void rec(Commit c, int n) {
  if (n > 0)
    rec(Commit{0}, n - 1);
  c.v = n > 0 ? total : -1;
}
[[post(total == 0)]] void g() { rec(Commit{0}, 3); }
