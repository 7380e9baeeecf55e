// The atomic builtins read and write what they point to, and nothing else.
// expect: proved
class [[invariant(uses >= 1)]] Count {
public:
  void release() {
    if (__atomic_fetch_sub(&uses, 1, __ATOMIC_ACQ_REL) == 1)
      __atomic_store_n(&uses, 1, __ATOMIC_RELAXED);
  }
  [[post(r: r == old(uses))]] int replace() { return __atomic_exchange_n(&uses, 7, __ATOMIC_SEQ_CST); }
  [[post(r: r == old(uses))]] int swap_by_address() {
    int next = 2, last;
    __atomic_exchange(&uses, &next, &last, __ATOMIC_SEQ_CST);
    return last;
  }
  [[post(r: r == uses)]] int copy_out() {
    int into;
    __atomic_load(&uses, &into, __ATOMIC_RELAXED);
    return into;
  }
  [[post(r: r == old(uses))]] int try_raise(int seen) {
    __atomic_compare_exchange_n(&uses, &seen, 5, false, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST);
    return seen;
  }
  void strong() {
    int seen = uses;
    if (!__atomic_compare_exchange_n(&uses, &seen, 1, false, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST))
      uses = 0;
  }
  [[pre(uses < 100)]] [[post(r: r == old(uses) + 1)]] int add() {
    return __atomic_add_fetch(&uses, 1, __ATOMIC_RELAXED);
  }
  bool try_lock() { return !__atomic_test_and_set(&busy, __ATOMIC_ACQUIRE); }
  void unlock() { __atomic_clear(&busy, __ATOMIC_RELEASE); }

private:
  int uses = 1;
  unsigned char busy = 0;
};

class [[invariant(!busy)]] Latch {
public:
  void pulse() {
    __atomic_test_and_set(&busy, __ATOMIC_ACQUIRE);
    __atomic_clear(&busy, __ATOMIC_RELEASE);
  }

private:
  bool busy = false;
};
