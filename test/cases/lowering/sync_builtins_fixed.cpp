// The __sync builtins take pointers and flags too.
// expect: proved
int first;
class [[invariant(!full || item != nullptr)]] Slot {
public:
  void fill() {
    __sync_val_compare_and_swap(&item, nullptr, &first);
    __sync_bool_compare_and_swap(&full, false, true);
  }
  int *replace() { return __sync_lock_test_and_set(&item, &first); }
private:
  int *item = nullptr;
  bool full = false;
};
