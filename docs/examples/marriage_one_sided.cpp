// A divorce that forgets the former spouse.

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
    partner = &other;
    other.accept(*this);
  }

  [[pre(married())]] void divorce() {
    partner = nullptr;
  }

private:
  [[pre(&suitor != this && suitor.spouse() == this)]]
  void accept(Person &suitor) { partner = &suitor; }

  Person *partner = nullptr;
};
