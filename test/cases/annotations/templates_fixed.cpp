// Clauses follow each kind of template into its instantiations.
// expect: proved

template <class T, int N> class [[invariant(valid())]] Stack {
public:
  [[pre(n >= 0 && n <= N)]] void set(T n) { size = n; }

  template <class U> [[post(r: r <= N)]] auto clamp(U u) const { return u < N ? u : U(N); }

  class [[invariant(at <= N)]] Cursor {
    T at = 0;

  public:
    void move() { at = N; }
  };

private:
  bool valid() const { return size >= 0 && size <= N; }
  T size = 0;
};

template <class T, int N> class [[invariant(free > N)]] Stack<T *, N> {
  int free = N + 1;

public:
  void reset() { free = N + 2; }
};

template <class T> [[pre(value > 0)]] [[post(r: r > value)]] T twice(T value) { return value + value; }

void use() {
  Stack<int, 4> stack;
  stack.set(2);
  stack.clamp(7L);
  Stack<int, 4>::Cursor cursor;
  cursor.move();
  Stack<char *, 2> pointers;
  pointers.reset();
  twice(1);
}
