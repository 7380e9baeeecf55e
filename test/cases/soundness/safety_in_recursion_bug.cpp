// The hazards in a recursive function count past its first call.
// flags: --safety=all
// expect: not-proved nth
struct Node {
  Node *next;
  int v;
};
static int nth(const Node *p, int k) {
  return k <= 0 ? p->v : nth(p->next, k - 1);
}
class [[invariant(n >= 0)]] C {
public:
  int f() {
    n = 1;
    return nth(&head, 1);
  }

private:
  Node head{nullptr, 0};
  int n = 0;
};
