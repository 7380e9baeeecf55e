// A routine that overwrites the broken field is a repair, whatever its loop does.
// expect: proved
class Marker;
Marker *shared = nullptr;

class [[invariant(mark <= time)]] Marker {
public:
  void step(int n) {
    mark = time;
    for (int i = 0; i < n; ++i)
      scratch = scratch / 2 + i % 2;
  }
  void jump(int n) {
    if (Marker *other = shared) {
      other->mark = other->time + 1;
      other->step(n);
    }
  }

private:
  int mark = 0, time = 0, scratch = 0;
};
