// A recursive helper calls out with the invariant broken.
// expect: violated Sweeper::visit
// expect: violated Sweeper::sweep
struct Tree { Tree *left, *right; };
struct Disk { virtual bool erase(Tree *) = 0; };
class [[invariant(count >= 0)]] Sweeper {
public:
  int swept() const { return count; }
  void sweep(Disk &disk, Tree *tree) { count = 0; visit(disk, tree); }
private:
  void visit(Disk &disk, Tree *tree) {
    if (!tree) return;
    --count; if (disk.erase(tree)) count += 2; else ++count;
    visit(disk, tree->left);
    visit(disk, tree->right);
  }
  int count = 0;
};
