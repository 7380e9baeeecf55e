// A move in another file may leave its source broken.
// expect: violated steal
// flags: --moved-from=unusable
class [[invariant(used <= room)]] Pool {
public:
  Pool();
  Pool(Pool &&);
  Pool &operator=(Pool &&);
private:
  int used, room;
};
void steal(Pool &from) {
  Pool empty;
  Pool taken(static_cast<Pool &&>(from));
}
