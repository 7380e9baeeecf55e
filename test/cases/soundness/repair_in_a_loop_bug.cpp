// A loop that may overwrite the broken field, or may not, is no repair.
// expect: violated Marker::jump
class Marker;
Marker *shared = nullptr;

class [[invariant(mark <= time)]] Marker {
public:
  void step(int n) {
    for (int i = 0; i < n; ++i)
      if (Marker *other = shared)
        other->mark = other->time;
  }
  void jump(int n) {
    if (Marker *other = shared) {
      other->mark = other->time + 1;
      other->step(n);
      other->mark = other->time;
    }
  }

private:
  int mark = 0, time = 0;
};
