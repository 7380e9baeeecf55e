// The door is closed again on exit, but open while unknown code runs.
// expect: violated Porter::admit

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
  void admit(void (*guest)()) {
    door->unlock();
    Door *same = door;
    guest();
    same->lock();
  }

private:
  Door *door;
};
