// A clause with no model may be local, so a friend has to keep it.
// expect: undecided spoil
// expect: undecided Code::Code
// expect: undecided Code::operator=
bool valid(int);

class [[invariant(valid(value))]] Code {
  friend void spoil(Code *const *);
  int value = 0;
};

void spoil(Code *const *codes) { codes[0]->value = -1; }
