// LLVM's containers and number types, with an instance of each template.

#include "llvm/ADT/APFixedPoint.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/EquivalenceClasses.h"
#include "llvm/ADT/FunctionExtras.h"
#include "llvm/ADT/IndexedMap.h"
#include "llvm/ADT/IntervalMap.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/PackedVector.h"
#include "llvm/ADT/PriorityWorklist.h"
#include "llvm/ADT/ScopedHashTable.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SmallBitVector.h"
#include "llvm/ADT/SmallSet.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/SparseBitVector.h"
#include "llvm/ADT/SparseSet.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/TinyPtrVector.h"

using namespace llvm;

struct Instances {
  DenseMap<int, int> Map;
  DenseSet<int> Set;
  EquivalenceClasses<int> Classes;
  IndexedMap<int> Indexed;
  IntervalMap<int, int> Intervals;
  MapVector<int, int> OrderedMap;
  PackedVector<unsigned, 2> Packed;
  PriorityWorklist<int> Worklist;
  ScopedHashTable<int, int> Scoped;
  SetVector<int> OrderedSet;
  SmallSet<int, 4> Small;
  SmallString<16> Text;
  SparseBitVector<> Bits;
  SparseSet<unsigned> Sparse;
  StringMap<int> Names;
  TinyPtrVector<int *> Tiny;
  unique_function<void()> Function;
};
