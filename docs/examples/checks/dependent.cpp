class Shelf {
public:
  void resize(unsigned n) { size = n; }
  unsigned length() const { return size; }

private:
  unsigned size = 0;
};

class [[invariant(!shelf || index <= shelf->length())]] Bookmark {
public:
  void moveToEnd(const Shelf &s) {
    shelf = &s;
    index = s.length();
  }

private:
  const Shelf *shelf = nullptr;
  unsigned index = 0;
};
