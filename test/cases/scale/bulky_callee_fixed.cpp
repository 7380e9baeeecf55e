// A callee that is too large to follow is known by what it may write.
// flags: --routine-size=400
// expect: proved
struct Table {
  int *slots;
  int size;
  void sort() {
    for (int i = 0; i < size; ++i)
      for (int j = 0; j < size; ++j)
        for (int k = 0; k < size; ++k)
          if (slots[j] > slots[k])
            slots[i] = slots[j] + slots[k];
  }
};

class [[invariant(count >= 0)]] Index {
public:
  void add() {
    table.sort();
    ++count;
    table.sort();
  }

private:
  Table table{nullptr, 0};
  int count = 0;
};
