// Listeners run in a loop before the routine changes anything.
// expect: proved
struct Listener { virtual void changed() noexcept = 0; };
class [[invariant(copy != nullptr && *copy == value)]] Watched {
public:
  Watched() : copy(new unsigned(0)) {}
  Watched(const Watched &) = delete;
  Watched &operator=(const Watched &) = delete;
  void add(Listener &listener, int times) {
    for (int i = 0; i < times; ++i) listener.changed();
    copy = new unsigned(value);
  }
private:
  unsigned value = 0;
  const unsigned *copy;
};
