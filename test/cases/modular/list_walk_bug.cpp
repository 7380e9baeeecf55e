// A walk by the address of a link starts at a field that a clause reads.
// expect: not-proved Chain::cut
struct Entry { Entry *link; int code; };
class [[invariant(anchor != nullptr)]] Chain {
public:
  Chain() : anchor(new Entry()) {}
  void cut(int code) {
    Entry **slot = &anchor;
    while (*slot && (*slot)->code != code) slot = &(*slot)->link;
    *slot = nullptr;
  }
private:
  Entry *anchor, *head = nullptr;
};
