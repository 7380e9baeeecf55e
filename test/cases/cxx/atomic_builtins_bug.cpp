// The atomic builtins read and write what they point to.
// expect: violated Latch::pulse
// expect: violated Count::release
// expect: violated Count::replace
// expect: violated Count::copy_in
// expect: violated Count::try_lower
// expect: violated Count::spurious
// expect: violated Count::wrap
// expect: not-proved Count::as_flag
class [[invariant(uses >= 1)]] Count {
public:
  void release() { __atomic_fetch_sub(&uses, 1, __ATOMIC_ACQ_REL); }
  void replace(int with) { __atomic_exchange_n(&uses, with, __ATOMIC_SEQ_CST); }
  void copy_in(int from) { __atomic_load(&from, &uses, __ATOMIC_RELAXED); }
  void try_lower(int seen) {
    __atomic_compare_exchange_n(&uses, &seen, 0, false, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST);
  }
  void spurious() {
    int seen = uses;
    if (!__atomic_compare_exchange_n(&uses, &seen, 1, true, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST))
      uses = 0;
  }
  void wrap() { __atomic_add_fetch(&uses, 1, __ATOMIC_RELAXED); }
  void as_flag() { __atomic_clear(&uses, __ATOMIC_RELAXED); }

private:
  int uses = 1;
};

class [[invariant(!busy)]] Latch {
public:
  void pulse() { __atomic_test_and_set(&busy, __ATOMIC_ACQUIRE); }

private:
  bool busy = false;
};
