// A recursive function returns no negative number.
// expect: proved
struct Node { Node *next; };
static int length(const Node *node) { return node ? 1 + length(node->next) : 0; }
class [[invariant(depth >= 0)]] Depth {
public:
  void measure(const Node *node) { depth = length(node); }
private:
  int depth = 0;
};
