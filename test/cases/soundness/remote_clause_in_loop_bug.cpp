// Listeners run in a loop while a remote clause is broken.
// expect: violated Watched::add
struct Listener { virtual void changed() noexcept = 0; };
class [[invariant(copy != nullptr && *copy == value)]] Watched {
public:
  Watched() : copy(new unsigned(0)) {}
  Watched(const Watched &) = delete;
  Watched &operator=(const Watched &) = delete;
  void add(Listener &listener, int times) {
    ++value;
    for (int i = 0; i < times; ++i) listener.changed();
    copy = new unsigned(value);
  }
private:
  unsigned value = 0;
  const unsigned *copy;
};
