// A misspelled annotation in our namespace does not pass in silence.
// RUN: %verify-errors %s

// expected-error@+1 {{there is no annotation 'invar::prec'}}
[[invar::prec(n > 0)]] void f(int n);
