// A wrapper passes only constants that its callee accepts.
// expect: proved
#include <assert.h>
class [[invariant(level >= 0)]] Mixer {
public:
  void apply(bool mute) { set(mute ? 0 : 5); }
  void set(int to) { assert(to >= 0); level = to; }
private:
  int level = 0;
};
