// The totals add the wrong amounts.
// expect: violated Order::add
// expect: violated Squares::add

#include <functional>
#include <numeric>
#include <vector>

struct Line {
  unsigned price, tax;
};

class [[invariant(total == std::transform_reduce(lines.begin(), lines.end(), 0u, std::plus<>(),
                               [](const Line &line) { return line.price; }))]] Order {
public:
  Order() = default;
  Order(const Order &) = delete;
  void add(Line line) {
    lines.push_back(line);
    total += line.tax;
  }

private:
  std::vector<Line> lines;
  unsigned total = 0;
};

class [[invariant(total == std::inner_product(sides.begin(), sides.end(), sides.begin(), 0u))]] Squares {
public:
  Squares() = default;
  Squares(const Squares &) = delete;
  void add() {
    sides.push_back(3);
    total += 3;
  }

private:
  std::vector<unsigned> sides;
  unsigned total = 0;
};
