// A member with a loop of its own is called on each node of a list.
// expect: proved
class [[invariant(state == 0 || state == 1)]] Lazy {
public:
  const char *get() {
    if (state == 0) for (char *p = text; *p; ++p) *p |= 32;
    state = 1;
    return text;
  }
private:
  int state = 0;
  char *text = nullptr;
};
struct Item { Lazy key; Item *next; };
Item *find(Item *first, char key) {
  for (Item *p = first; p; p = p->next) if (*p->key.get() == key) return p;
  return nullptr;
}
