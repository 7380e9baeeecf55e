// The elements of an array are destroyed from the last to the first, so the first has the last word.
// expect: violated lastWord
struct Speaker {
  int &heard;
  int word;
  ~Speaker() { heard = word; }
};

[[post(r: r == 2)]] int lastWord() {
  int heard = 0;
  { Speaker both[2] = {{heard, 1}, {heard, 2}}; }
  return heard;
}
