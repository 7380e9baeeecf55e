// A partial specialization of a library's template keeps the invariant.
// expect: proved
# 4 "vendor.h" 1 3
template <class T> struct Printer;
template <class T> void show(T &value) {
  asm("");
  Printer<T>().print(value);
}
# 10 "library_specialization_fixed.cpp" 2

template <class T> struct [[invariant(lo <= hi)]] Range {
  T lo = 0, hi = 0;
};

template <class T> struct Printer<Range<T>> {
  void print(Range<T> &range) { range.lo = range.hi; }
};

void (*shown)(Range<int> &) = show<Range<int>>;
