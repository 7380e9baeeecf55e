// A base whose bodies are elsewhere may break a clause over what it can reach.
// expect: undecided Shape::resize
// expect: undecided Watcher::poke
// expect: undecided Trusted::reset
// expect: undecided Slider::set
class Shape {
public:
  void resize(int by);

protected:
  int width = 0;
};

class [[invariant(width == height)]] Square : public Shape {
  int height = 0;
};

class Watcher {
public:
  void poke();

protected:
  explicit Watcher(int *cell) : cell(cell) {}

private:
  int *cell;
};

class [[invariant(level >= 0)]] Gauge : public Watcher {
public:
  Gauge() : Watcher(&level) {}
  Gauge(const Gauge &) = delete;
  Gauge &operator=(const Gauge &) = delete;

private:
  int level = 0;
};

class Trusted {
public:
  void reset();
};

class [[invariant(funds >= 0)]] Account : public Trusted {
  friend class Trusted;
  int funds = 0;
};

class Widget {
protected:
  void changed();
};

class [[invariant(low <= high)]] Slider : public Widget {
public:
  void set(int value) {
    low = value;
    changed();
    low = high = value;
  }

private:
  int low = 0, high = 0;
};
