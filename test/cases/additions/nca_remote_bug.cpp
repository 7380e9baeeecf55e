// The shadow is neither current nor opened, yet its remote clause is broken.
// expect: violated show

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
  Shadow shadow(source);
  source.value = 1;
  return read(shadow);
}
