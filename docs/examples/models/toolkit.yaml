version: 1
classes:
  toolkit::Array<T>:
    like: std::vector<T>
    pointers-lost-on: []
    same: constructor operator= empty clear
    members:
      length: size
      add(value v): push_back(v)
      get(index i): self[i]
      removeAt(int i): if (i >= 0 && i < size()) erase(begin() + i)
    test:
      include: [vendor/toolkit.h]
      types: [toolkit::Array<@T>]
      observations: [a.length()]
      operations:
        - a.add(@e);
        - a.removeAt(@n - 1);
        - if (!a.empty()) r = val(a.get(a.length() - 1));

  toolkit::Calendar:
    observers: slots isOpen
