// What a large callee may write includes a field that it has a pointer to.
// flags: --routine-size=400
// expect: not-proved Index::through_table
// expect: violated Index::beside_table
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
  void through_table() { Table{&count, 1}.sort(); }
  void beside_table() {
    table.sort();
    --count;
    table.sort();
  }

private:
  Table table{nullptr, 0};
  int count = 0;
};
