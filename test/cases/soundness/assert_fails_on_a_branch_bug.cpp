// A wrapper passes, on one branch, a constant that its callee asserts against.
// expect: violated Mixer::apply
#include <assert.h>
class [[invariant(level >= 0)]] Mixer {
public:
  void apply(bool mute) { set(mute ? -1 : 5); }
  void set(int to) { assert(to >= 0); level = to; }
private:
  int level = 0;
};
