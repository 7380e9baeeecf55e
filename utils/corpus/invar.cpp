// invar's own classes, with the bodies of its intermediate representation and
// its analyses.

#include "lib/Analysis/CallGraph.cpp"
#include "lib/Analysis/Classes.cpp"
#include "lib/Analysis/Effects.cpp"
#include "lib/IR/Builder.cpp"
#include "lib/IR/Program.cpp"
#include "lib/IR/TermPool.cpp"
#include "lib/Library/Model.h"
#include "lib/Rule/RuleMonitor.h"
#include "lib/Solver/Lemmas/Query.h"

#include "invar/Driver/Options.h"
