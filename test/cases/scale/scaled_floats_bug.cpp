// The check lets a percentage through that gives a share above 1.
// expect: violated Mix::set_left
class [[invariant(left >= 0 && left <= 1 && right >= 0 && right <= 1)]] Mix {
public:
  void set_left(double percent) {
    if (percent >= 0 && percent <= 200)
      left = percent / 100;
  }
  void set_right(double percent) {
    if (!(percent >= 0) || percent > 100)
      return;
    right = 1 - percent * 0.01;
  }

private:
  double left = 0, right = 0;
};
