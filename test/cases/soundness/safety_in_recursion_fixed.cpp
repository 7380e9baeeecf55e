// The correct twin of safety_in_recursion_bug.cpp.
// flags: --safety=all
// expect: proved
struct Node {
  Node *next;
  int v;
};
static int nth(const Node *p, int k) {
  if (!p)
    return 0;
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
