// Private nodes that point back to the sentinel hand nothing out.
// expect: proved
// flags: --rule=weak-c
class [[invariant(end.after != nullptr && end.before != nullptr)]] Ring {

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
