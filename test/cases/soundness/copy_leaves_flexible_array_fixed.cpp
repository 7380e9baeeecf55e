// A copy of a structure takes its other fields.
// expect: proved
#include <stdlib.h>
#include <string.h>
struct Packet { int n; int data[]; };
[[pre(to && from)]] [[post(to->n == old(from->n))]] void copyHeader(Packet *to, const Packet *from) {
  *to = *from;
}
