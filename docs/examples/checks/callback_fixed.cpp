struct Listener {
  virtual void changed() = 0;
};

class [[invariant(width == height)]] Square {
public:
  void resize(int side, Listener &listener) {
    width = side;
    height = side;
    listener.changed();
  }

private:
  int width = 1, height = 1;
};
