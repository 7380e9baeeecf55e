// The base of a member calls its override, which reaches the owner half updated.
// expect: violated Record::add
class Storage {
public:
  void put() { grow(); ++used; }
  int size() const { return used; }
protected:
  virtual void grow() = 0;
  int used = 0, room = 0;
};
class Heap : public Storage { void grow() override; };
class [[invariant(begun == ended)]] Record {
public:
  void add() { ++begun; bytes.put(); ++ended; }
  int pending() const { return begun - ended; }
private:
  Heap bytes;
  int begun = 0, ended = 0;
};
extern Record *latest;
void Heap::grow() { room += latest->pending(); }
