// A recursive helper calls out only with the invariant intact.
// expect: proved
struct Tree { Tree *left, *right; };
struct Disk { virtual bool erase(Tree *) = 0; };
class [[invariant(count >= 0)]] Sweeper {
public:
  int swept() const { return count; }
  void sweep(Disk &disk, Tree *tree) { count = 0; visit(disk, tree); }
private:
  void visit(Disk &disk, Tree *tree) {
    if (!tree) return;
    if (disk.erase(tree)) ++count;
    visit(disk, tree->left);
    visit(disk, tree->right);
  }
  int count = 0;
};
