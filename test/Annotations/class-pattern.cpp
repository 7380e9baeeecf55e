// '*' in --invariant stands for any text.
// RUN: %exits 1 %invar check '--invariant=shop::*Box: size >= 0' %s | FileCheck %s --implicit-check-not=warning
// RUN: %invar check '--invariant=*: true' --format=json %s | FileCheck %s --check-prefix=ALL
// RUN: %invar check '--invariant=*Box: true' '--invariant=Box*: true' %s 2>&1 | FileCheck %s --check-prefix=NONE

// CHECK-DAG: warning: 'shrink'
// CHECK-DAG: warning: 'squeeze'
// ALL-DAG: "routine": "shop::Bag::empty"
// ALL-DAG: "routine": "shop::Box::shrink"
// NONE: warning: {{.*}} no class 'Box*'

namespace shop {
class Box {
  int size = 0;

public:
  void shrink() { size = -1; }
};

template <class T> class GiftBox {
  T size = 0;

public:
  void squeeze() { size = -1; }
};
GiftBox<int> gift;

class Bag {
  int size = 0;

public:
  void empty() { size = -1; }
};
} // namespace shop
