// Two objects that keep each other consistent.

class [[invariant(!spouse() || spouse()->spouse() == this, "mutual")]]
      [[invariant(spouse() != this, "distinct")]] Person {
public:
  Person() = default;
  Person(const Person &) = delete;
  Person &operator=(const Person &) = delete;

  Person *spouse() const { return partner; }
  bool married() const { return partner != nullptr; }

  [[pre(&other != this && !married() && !other.married())]]
  void marry(Person &other) {
    link(&other);
    other.link(this);
  }

  [[pre(married())]] void divorce() {
    partner->link(nullptr);
    link(nullptr);
  }

private:
  void link(Person *to) { partner = to; }

  Person *partner = nullptr;
};
