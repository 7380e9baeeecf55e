// The local is set after the write through the node.
// expect: proved
// flags: --inline-depth=0
struct Node { explicit Node(int *to) : to(to) {} int *to; };
class [[invariant(level >= 0)]] Meter {
public:
  void run(int n) {
    int local = 1;
    Node *last = nullptr;
    for (int i = 0; i < n; ++i) last = new Node(&local);
    if (last) *last->to = -1;
    local = 1;
    level = local;
  }
private:
  int level = 0;
};
