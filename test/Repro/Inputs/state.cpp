// Each fault needs a different kind of state.
// expect: violated Valve::open
// expect: violated Valve::Valve
// expect: violated Grid::mark
// expect: violated Meter::draw
// expect: violated Node::unlink
// expect: violated Tank::mix_in
// expect: violated Stack::push
// expect: violated Counter::reset

namespace plant {

enum class Mode { Shut, Open };

class [[invariant(mode == Mode::Open || flow == 0.0)]] [[invariant(turns < 4)]] Valve final {
public:
  Valve() : mode(Mode::Shut), flow(0) {}
  void open(double wanted) {
    if (mode == Mode::Shut && wanted > 0.5) flow = wanted;
  }

private:
  Mode mode;
  double flow;
  unsigned turns : 3;
};

} // namespace plant

struct Point {
  int x, y;
};

class [[invariant(corners[0].x <= corners[1].x)]] Grid {
public:
  void mark(Point at) {
    if (at.y == corners[1].y + 2) corners[0] = at;
  }

private:
  Point corners[2] = {};
};

class [[invariant(used <= limit)]] Meter {
public:
  Meter(const int &step, unsigned limit) : step(step), limit(limit) {}
  void draw() {
    if (step == 7 && limit == 5) used += step;
  }

private:
  const int &step;
  const unsigned limit;
  unsigned used = 0;
};

class [[invariant(!next || next->previous == this)]] Node {
public:
  Node() = default;
  Node(const Node &) = delete;
  void unlink() {
    if (next) next = next->next;
  }

private:
  Node *next = nullptr, *previous = nullptr;
};

class [[invariant(total == clean + dirty)]] Tank {
public:
  void mix_in(const Tank &other) {
    dirty += other.clean + other.dirty;
    total += other.clean + other.dirty;
  }

private:
  int total = 0, clean = 0, dirty = 0;
};

template <class T, int Capacity> class [[invariant(size <= Capacity)]] Stack {
public:
  void push(T) {
    if (size <= Capacity) ++size;
  }

private:
  int size = 0;
};
template class Stack<long, 3>;

class [[invariant(count >= 0)]] Counter {
public:
  Counter() = default;
  Counter(const Counter &) = delete;
  virtual ~Counter() = default;
  void reset() { count = 0; }

protected:
  int count = 0;
};

class [[invariant(count >= 1)]] Owners : public Counter {
public:
  Owners() { count = 1; }
};

int main() { return 7; }
