// The correct twin of opened_at_exit_bug.cpp.
// expect: proved

class [[invariant(locked() || guarded())]] Door {
public:
  bool locked() const { return locked_; }
  bool guarded() const { return guarded_; }
  void knock() { ++knocks_; }

private:
  friend class Porter;
  void unlock() { locked_ = false; }
  void lock() { locked_ = true; }
  bool locked_ = true, guarded_ = false;
  unsigned knocks_ = 0;
};

class Porter {
public:
  void air() {
    door->unlock();
    door->lock();
  }

private:
  Door *door;
};
