// After many branches that keep the books, one does not.
// expect: violated Bill::order
#define ONE(i)                                                                 \
  if (wanted[i] > 0) {                                                         \
    spent += i + 1;                                                            \
    due += i + 1;                                                              \
  }
#define FOUR(i) ONE(i) ONE(i + 1) ONE(i + 2) ONE(i + 3)

class [[invariant(spent == booked)]] Bill {
public:
  void order(const int *wanted) {
    int due = 0;
    FOUR(0) FOUR(4) FOUR(8) FOUR(12) FOUR(16) FOUR(20)
    if (wanted[24] > 0)
      ++spent;
    booked += due;
  }

private:
  int spent = 0, booked = 0;
};
