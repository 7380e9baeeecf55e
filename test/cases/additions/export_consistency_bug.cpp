// Every call meets its own slice, but a private routine passes an open door on to a public one.
// expect: violated Porter::announce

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
  void announce() { door->knock(); }
  Door *door;
  unsigned shouts = 0;
};
