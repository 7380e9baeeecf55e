// Nobody meets the precondition of a global's destructor.
// expect: not-proved G::~G
struct G {
  int v = 0;
  [[pre(v > 0)]] ~G() {
  }
};
G g;
int main() {}
