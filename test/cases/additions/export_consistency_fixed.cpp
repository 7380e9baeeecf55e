// The correct twin of export_consistency_bug.cpp.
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
  void admit(Porter &colleague) {
    door->unlock();
    colleague.announce();
    door->lock();
  }

private:
  void announce() { ++shouts; }
  Door *door;
  unsigned shouts = 0;
};
