// An override throws only before the update.
// expect: proved
struct Store { virtual void save() {} };
struct Full : Store { void save() override { throw 1; } };
class [[invariant(begun == ended)]] Job {
public:
  void run(Store &store) {
    Undo undo{begun, false};
    store.save();
    undo.armed = false;
  }
private:
  struct Undo { int &count; bool armed; ~Undo() { if (armed) --count; } };
  int begun = 0, ended = 0;
};
