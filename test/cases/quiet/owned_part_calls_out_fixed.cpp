// A virtual call hands out its target, but not the frame that owns the target.
// expect: proved
#include <memory>
struct Undo {
  virtual ~Undo() = default;
  virtual void run() = 0;
  int steps = 0;
};
class [[invariant(!top || top->indent >= 0)]] Printer {
  struct Frame {
    int indent = 0;
    std::unique_ptr<Undo> undo;
  };

public:
  Printer(const Printer &) = delete;
  void undo() {
    if (top && top->undo)
      top->undo->run();
  }
  void tag() { tagged = true; }

private:
  std::unique_ptr<Frame> top;
  bool tagged = false;
};
