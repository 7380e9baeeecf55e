// Nodes of a public type that point back to the sentinel let others write it.
// expect: violated Ring::grow
// flags: --rule=weak-c
class [[invariant(end.after != nullptr && end.before != nullptr)]] Ring {
public:
  struct Node { Node *before, *after; };
public:
  Ring() { end.before = end.after = &end; }
  Ring(const Ring &) = delete;
  Ring &operator=(const Ring &) = delete;
  void grow() {
    Node *n = new Node{end.before, &end};
    end.before->after = n;
    end.before = n;
  }
private:
  Node end;
};
