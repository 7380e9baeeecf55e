// An override inherits a precondition from one base that callers through its other base cannot know of.
// expect: not-proved D::set
struct I { virtual void set(int v) = 0; };
struct J { [[pre(v >= 0)]] virtual void set(int v) = 0; };
class [[invariant(x >= 0)]] D : public I, public J { public: void set(int v) override { x = v; } private: int x = 0; };
void f(I &i) { i.set(-1); }
