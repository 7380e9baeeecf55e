// The user's own 'old', 'pre', 'post' and 'invariant' keep their meaning.
// expect: violated Names::set

inline int old(int n) { return n + 1; }

class [[invariant(pre(post) >= invariant)]] Names {
public:
  [[post(old(post) == 3)]] void set() { post = 3, invariant = 0; }

private:
  int pre(int n) const { return n; }
  int post = 0, invariant = 0;
};
