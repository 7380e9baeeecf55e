// A walk by the address of a link writes no other pointer of the object.
// expect: proved
struct Entry { Entry *link; int code; };
class [[invariant(anchor != nullptr)]] Chain {
public:
  Chain() : anchor(new Entry()) {}
  void cut(int code) {
    Entry **slot = &head;
    while (*slot && (*slot)->code != code) slot = &(*slot)->link;
    *slot = nullptr;
  }
private:
  Entry *anchor, *head = nullptr;
};
