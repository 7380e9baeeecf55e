// The door is neither current nor an argument, so only being opened obliges anyone to close it.
// expect: violated Porter::air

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
  }

private:
  Door *door;
};
