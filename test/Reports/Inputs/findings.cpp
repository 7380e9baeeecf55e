void elsewhere();

class [[invariant(größe >= 0)]] Maß {
public:
  void leer() { /* 😀 */ größe = -1; /* é */ return; }
  void still() { größe = -1; } // NOLINT
  void fern() {
    größe = -1;
    elsewhere();
    größe = 0;
  }

private:
  int größe = 0;
};
