// An override may keep its own object, whose field the clause reads.
// expect: not-proved Printer::tag
// expect: not-proved Printer::undo
#include <memory>
struct Undo {
  virtual ~Undo() = default;
  virtual void run() = 0;
  int steps = 0;
};
class [[invariant(!top || !top->undo || top->undo->steps >= 0)]] Printer {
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
