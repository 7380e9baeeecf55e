// Output calls the overrides of the stream's buffer, which here count what is written.
// expect: not-proved Log::write
// expect: not-proved unwritten
#include <ostream>

struct Counter : std::streambuf {
  int count = 0;
  int overflow(int c) override {
    count = 1;
    return c;
  }
};

class [[invariant(seen == counter.count)]] Log {
public:
  Log() = delete;
  Log(const Log &) = delete;
  void write(std::ostream &out) {
    const int before = seen;
    seen = -1;
    out << "text";
    seen = before;
  }

private:
  Counter counter;
  int seen = 0;
};

[[post(r: r == 0)]] int unwritten() {
  Counter counter;
  std::ostream out(&counter);
  out.put('a');
  return counter.count;
}
