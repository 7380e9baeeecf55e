// An annotation in the wrong place, or of the wrong shape, is an error.
// RUN: %verify-errors %s

// expected-error@+1 {{'invariant' belongs after the keyword 'class' or 'struct'}}
[[invariant(true)]] void onFunction();
// expected-error@+1 {{'invariant' belongs}}
[[invariant(true)]] int onGlobal;
// expected-error@+1 {{'invariant' belongs}}
enum [[invariant(true)]] OnEnum {};
// expected-error@+1 {{'pre' belongs before a function's declaration}}
struct [[pre(true)]] OnClass {
  [[post(true)]] int onField;             // expected-error {{'post' belongs}}
  [[invar::callback_free]] void (*hook)(); // expected-error {{'callback_free' belongs}}
};
void onParameter([[pre(n > 0)]] int n); // expected-error {{'pre' belongs}}
void onType(int n) [[pre(n > 0)]];      // expected-error {{cannot be applied to types}}

void onStatements(int n) {
  [[invariant(n > 0)]] if (n) {}   // expected-error {{'invariant' belongs}}
  [[invariant(n > 0)]] int local;  // expected-error {{'invariant' belongs}}
  [[pre(n > 0)]] while (n) {}      // expected-error {{'pre' belongs}}
}

[[pre()]] void empty();                  // expected-error {{'pre' needs a condition}}
[[invar::post]] void bare();             // expected-error {{'post' needs a condition}}
[[invar::callback_free(true)]] void f(); // expected-error {{takes no arguments}}
