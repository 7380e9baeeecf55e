// An iterator of a vector, deque or string does not outlast its storage, and belongs to one container.
// expect: violated Grows::add
// expect: undecided Grows::addUnseen
// expect: violated Swaps::flip
// expect: violated Moves::take
// expect: violated Foreign::point
// expect: violated Copies::Copies
// expect: violated Text::add
// expect: violated Short::flip
// expect: violated Queue::add
// expect: violated Within::add
// expect: violated append
// expect: violated Buffers::poke
// expect: violated Reader::notify
#include <deque>
#include <functional>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

struct Pinned {
  Pinned() = default;
  Pinned(const Pinned &) = delete;
  Pinned &operator=(const Pinned &) = delete;
};

class [[invariant(first == items.begin())]] Grows : Pinned {
public:
  void add(int x) { items.push_back(x); }
  void addUnseen(int x) { std::inserter(items, items.end()) = x; }

private:
  std::vector<int> items;
  std::vector<int>::iterator first = items.begin();
};

class [[invariant(first == front.begin())]] Swaps : Pinned {
public:
  void flip() { front.swap(back); }

private:
  std::vector<int> front, back;
  std::vector<int>::iterator first = front.begin();
};

class [[invariant(first == items.begin())]] Moves : Pinned {
public:
  std::vector<int> take() { return std::move(items); }

private:
  std::vector<int> items;
  std::vector<int>::iterator first = items.begin();
};

class [[invariant(at - mine.begin() == 0)]] Foreign : Pinned {
public:
  void point() { at = other.begin(); }

private:
  std::vector<int> mine, other;
  std::vector<int>::iterator at = mine.begin();
};

class [[invariant(first == items.begin())]] Copies {
public:
  Copies() = default;
  Copies(const Copies &from) : items(from.items), first(from.first) {}
  Copies &operator=(const Copies &) = delete;

private:
  std::vector<int> items;
  std::vector<int>::const_iterator first = items.begin();
};

class [[invariant(first == text.begin())]] Text : Pinned {
public:
  void add(char c) { text += c; }

private:
  std::string text;
  std::string::const_iterator first = text.begin();
};

// The characters of a short string stay behind in a swap.
class [[invariant(first == (flipped ? back : front).begin())]] Short : Pinned {
public:
  void flip() {
    front.swap(back);
    flipped = !flipped;
  }

private:
  std::string front, back;
  std::string::const_iterator first = front.begin();
  bool flipped = false;
};

// An insertion at an end of a deque keeps references, but no iterator.
class [[invariant(items.begin() <= next && next <= items.end())]] Queue : Pinned {
public:
  void add(int x) { items.push_back(x); }

private:
  std::deque<int> items;
  std::deque<int>::iterator next = items.begin();
};

class [[invariant(items.begin() <= next && next <= items.end())]] Within : Pinned {
public:
  void add(int x) { items.push_back(x); }

private:
  std::vector<int> items;
  std::vector<int>::iterator next = items.begin();
};

struct [[invariant(first == items.begin())]] Open : Pinned {
  std::vector<int> items;
  std::vector<int>::iterator first = items.begin();
};
void append(Open &to) { to.items.push_back(1); }

// After a swap the pointer leads into the other vector.
class [[invariant(back.empty() || back[0] == 0)]] Buffers : Pinned {
public:
  Buffers() : front(1), p(&front[0]) {}
  void flip() { if (front.empty() || front[0] == 0) front.swap(back); }
  void poke() { *p = 1; }

private:
  std::vector<int> front, back;
  int *p;
};

// Whoever changes the other object's vector may break this.
class [[invariant(at == source->begin())]] Reader {
public:
  explicit Reader(std::vector<int> &from) : source(&from), at(from.begin()) {}
  void notify(const std::function<void()> &change) { change(); ++calls; }

private:
  std::vector<int> *source;
  std::vector<int>::iterator at;
  unsigned calls = 0;
};
