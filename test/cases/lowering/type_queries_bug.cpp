// typeid of null and a failed cast to a reference throw in the middle of an update.
// expect: violated Census::record
// expect: violated Census::either
// expect: not-proved Census::cast
// expect: not-proved Census::unwrap
#include <any>
#include <typeinfo>

struct Shape {
  virtual ~Shape() = default;
};
struct Circle : Shape {};

class [[invariant(started == finished)]] Census {
public:
  void record(const Shape *s) {
    ++started;
    last = &typeid(*s);
    ++finished;
  }
  void either(const Shape &a, const Shape *b, bool first) {
    ++started;
    last = &typeid(first ? a : *b);
    ++finished;
  }
  void cast(const Shape &s) {
    ++started;
    (void)dynamic_cast<const Circle &>(s);
    ++finished;
  }
  void unwrap(const std::any &value) {
    ++started;
    (void)std::any_cast<int>(value);
    ++finished;
  }

private:
  unsigned started = 0, finished = 0;
  const std::type_info *last = nullptr;
};
