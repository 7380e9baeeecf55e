// A misspelled annotation does not pass in silence.
// RUN: %verify-errors %s

// expected-error@+1 {{there is no annotation 'prec'}}
[[invar::prec(n > 0)]] void f(int n);
// expected-error@+1 {{there is no annotation 'invarient'}}
struct [[invarient(n > 0)]] S { int n; };
// expected-error@+1 {{there is no annotation 'callback_free'}}
[[callback_free]] void g();

[[someone_elses]] void h();
