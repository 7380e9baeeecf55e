// A local meets its destructor's precondition.
// expect: proved
struct G {
  int v = 0;
  [[pre(v > 0)]] ~G() {
  }
};
int main() { G g; g.v = 1; }
