// A base whose bodies are elsewhere cannot reach a subclass's own fields.
// expect: proved
class Widget {
public:
  void resize(int by);
  virtual void paint();

protected:
  Widget();
  void changed();
  int width = 0;
};

class [[invariant(low <= high)]] Slider : public Widget {
public:
  void set(int value) {
    low = high = value;
    changed();
  }
  void paint() override { resize(high - low); }
  const int &top() const { return high; }

private:
  int low = 0, high = 0;
};
