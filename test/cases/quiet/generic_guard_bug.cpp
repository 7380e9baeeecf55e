// The lambda of a generic scope guard does not undo the write.
// expect: violated Job::run
template <class F> class Guard {
public:
  explicit Guard(F f) : undo(f) {}
  Guard(const Guard &) = delete;
  ~Guard() { if (armed) undo(); }
  void dismiss() { armed = false; }
private:
  F undo;
  bool armed = true;
};
template <class F> Guard<F> onFailure(F f) { return Guard<F>(f); }
class [[invariant(begun == ended)]] Job {
public:
  void run(bool fails) {
    ++begun;
    auto guard = onFailure([&] { --ended; });
    if (fails)
      throw 1;
    ++ended;
    guard.dismiss();
  }
private:
  int begun = 0, ended = 0;
};
