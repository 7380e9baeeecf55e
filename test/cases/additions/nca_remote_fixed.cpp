// The correct twin of nca_remote_bug.cpp.
// expect: proved

struct Source {
  int value = 0;
};

class [[invariant(source && copy == source->value)]] Shadow {
public:
  explicit Shadow(const Source &of) : source(&of), copy(of.value) {}
  int get() const { return copy; }

private:
  const Source *source;
  int copy;
};

int read(const Shadow &shadow) { return shadow.get(); }

int show() {
  Source source;
  source.value = 1;
  Shadow shadow(source);
  return read(shadow);
}
