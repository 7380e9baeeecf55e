// sgetn may fill the whole buffer, and in a class of the user's it runs the overrides.
// expect: violated Reader::refill
// expect: violated Reader::peek
// expect: not-proved underflows
#include <streambuf>
class [[invariant(filled < 16 && block[0] == 0)]] Reader {
public:
  void refill(std::streambuf &in) { filled = in.sgetn(block + 1, 16); }
  void peek(std::streambuf &in) { in.sgetn(block, 1); }
private:
  char block[17] = {};
  long filled = 0;
};
struct Counting : std::streambuf {
  int underflow() override { return ++calls, -1; }
  int calls = 0;
};
[[post(r: r == 0)]] int underflows() {
  Counting source;
  char c;
  source.sgetn(&c, 1);
  return source.calls;
}
