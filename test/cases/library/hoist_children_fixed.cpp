// Moving a child's vector into its parent keeps the grandchildren.
// expect: proved
#include <utility>
#include <vector>

struct Node {
  [[pre(children.size() == 1)]] [[post(children.size() == old(children[0].children.size()))]]
  void hoist() { children = std::move(children[0].children); }
  std::vector<Node> children;
};
