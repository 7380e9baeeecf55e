// A copy of a structure leaves its flexible array out.
// expect: violated copyHeader
#include <stdlib.h>
#include <string.h>
struct Packet { int n; int data[]; };
[[pre(to && from)]] [[post(to->data[0] == from->data[0])]] void copyHeader(Packet *to, const Packet *from) {
  memcpy(to, from, sizeof(Packet));
}
