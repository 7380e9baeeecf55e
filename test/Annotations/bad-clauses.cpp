// A clause that is not a condition in its context is an error.
// RUN: %verify-errors %s
// RUN: %exits 2 %invar check %s -- -std=c++20 2>&1 | FileCheck %s

class Other {
  int secret;
};

// CHECK: bad-clauses.cpp:[[@LINE+2]]:19: error: use of undeclared identifier 'balanse'
// expected-error@+1 {{did you mean 'balance'?}}
class [[invariant(balanse >= 0)]] Account {
  enum State { Open, Closed };
  int balance;
  double rate;
  State state;
  Other other;
  int take();
  static bool ready();

  [[pre(balance)]] void a();  // expected-error {{must be a condition, but this has type 'int'}}
  [[pre(rate)]] void b();     // expected-error {{has type 'double'}}
  [[pre(state)]] void c();    // expected-error {{has type 'State'}}
  [[pre("tag")]] void d();    // expected-error {{must be a condition}}
  [[pre(ready)]] void e();    // expected-error {{has type 'bool ()'}}
  [[pre(other)]] void f();    // expected-error {{not contextually convertible to 'bool'}}
  [[pre((void)0)]] void g();  // expected-error {{has type 'void'}}
  [[pre([] { return true; })]] void h(); // expected-error {{must be a condition}}

  [[pre(take() > 0)]] void i();       // expected-error {{function is not marked const}}
  [[pre(other.secret > 0)]] void j(); // expected-error {{private member}}
  [[pre(balance > 0)]] static void k(); // expected-error {{in static member function}}

  [[pre(balance > 0, rate > 0)]] void l(); // expected-error {{expected a tag in quotes}}
  [[pre(balance > 0, "a", "b")]] void m(); // expected-error {{expected the end of the clause}}
  [[pre(balance > 0 rate)]] void n();      // expected-error {{expected the end of the clause}}
  [[pre(balance >)]] void o();             // expected-error {{expected expression}}

  // CHECK: bad-clauses.cpp:[[@LINE+1]]:19: error: 'old' can only be used
  [[pre(balance > old(balance))]] void p(); // expected-error {{only be used in a postcondition}}
  [[post(++old(balance) > 0)]] void q();    // expected-error {{returns a const value}}
  [[post(r: old(r) > 0)]] int r();          // expected-error {{the result 'r' has no old value}}
  [[post(r: r > 0)]] void s();              // expected-error {{'r' names the result, but 's' returns nothing}}
  [[post(r: r > 0)]] auto t() {}            // expected-error {{returns nothing}}
  [[post(r: r > 0)]] auto u();              // expected-error {{cannot be used before it is defined}}
  [[pre(r: r > 0)]] int v();                // expected-error {{only a postcondition can name the result}}
  [[post(r:)]] int w();                     // expected-error {{expected expression}}
};

struct [[invariant(true)]] Undefined; // expected-error {{put its invariant on its definition}}

// expected-error@+1 {{undeclared identifier 'missing'}}
template <class T> struct [[invariant(missing > 0)]] NeverInstantiated {};

void scopes() {
  { int gone = 0; }
  // expected-error@+1 {{undeclared identifier 'gone'}}
  [[invariant(gone == 0)]] for (;;) {}
  // expected-error@+1 {{undeclared identifier 'later'}}
  [[invariant(later == 0)]] for (;;) {}
  int later = 0;
}
