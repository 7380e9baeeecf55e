// The bytes of the object are only read, and raw storage holds another type.
// expect: proved
class [[invariant(x >= 0)]] A {
public:
  const char *bytes() const { return reinterpret_cast<const char *>(this); }
  int first() const { return *bytes(); }
  void put(float f) { *slot() = f; x = 1; }
private:
  float *slot() { return reinterpret_cast<float *>(storage); }
  alignas(float) char storage[4] = {};
  int x = 0;
};
