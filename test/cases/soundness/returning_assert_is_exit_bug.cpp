// An assert macro that returns leaves the routine with its invariant broken.
// expect: not-proved Range::set

#define ASSERT_OR_RETURN(c) do { if (!(c)) return; } while (0)
class [[invariant(low <= high)]] Range {
public:
  void set(int n) {
    low = n;
    ASSERT_OR_RETURN(n < 100);
    high = n;
  }
private:
  int low = 0, high = 0;
};
