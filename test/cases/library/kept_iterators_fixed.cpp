// An iterator of a vector, deque or string is renewed whenever its storage may have changed.
// expect: proved
#include <deque>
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
  void add(int x) {
    items.push_back(x);
    first = items.begin();
  }
  void addIfRoom(int x) {
    if (items.size() < items.capacity())
      items.push_back(x);
  }
  std::vector<int> take() {
    std::vector<int> taken = std::move(items);
    first = items.begin();
    return taken;
  }

private:
  std::vector<int> items;
  std::vector<int>::iterator first = items.begin();
};

class [[invariant(first == (flipped ? back : front).begin())]] Swaps : Pinned {
public:
  void flip() {
    front.swap(back);
    flipped = !flipped;
  }

private:
  std::vector<int> front, back;
  std::vector<int>::const_iterator first = front.begin();
  bool flipped = false;
};

class [[invariant(first == items.begin())]] Copies {
public:
  Copies() = default;
  Copies(const Copies &from) : items(from.items) {}
  Copies &operator=(const Copies &) = delete;

private:
  std::vector<int> items;
  std::vector<int>::const_iterator first = items.begin();
};

class [[invariant(first == text.begin())]] Text : Pinned {
public:
  void add(char c) {
    text += c;
    first = text.begin();
  }

private:
  std::string text;
  std::string::const_iterator first = text.begin();
};

class [[invariant(items.begin() <= next && next <= items.end())]] Queue : Pinned {
public:
  void add(int x) {
    auto done = next - items.begin();
    items.push_back(x);
    next = items.begin() + done;
  }
  void step() {
    if (next != items.end())
      ++next;
  }
  void forget() {
    if (next != items.begin())
      items.pop_front();
  }

private:
  std::deque<int> items;
  std::deque<int>::iterator next = items.begin();
};
