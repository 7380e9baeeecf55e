// The call graph in Graphviz's language.

#include "invar/Report/Formats.h"

#include "llvm/Support/JSON.h"

#include <map>

namespace invar {
namespace {

std::string quoted(llvm::StringRef Text) {
  const std::string Valid =
      llvm::json::isUTF8(Text) ? Text.str() : llvm::json::fixUTF8(Text);
  std::string Result = "\"";
  for (const char Letter : Valid) {
    if (Letter == '"' || Letter == '\\')
      Result += '\\';
    if (Letter == '\n')
      Result += "\\n";
    else
      Result += Letter;
  }
  return Result + '"';
}

} // namespace

void printDot(const Explanation &Details, llvm::raw_ostream &Out) {
  Out << "digraph calls {\n"
         "  rankdir=LR;\n"
         "  node [shape=box];\n";
  llvm::StringSet<> Drawn;
  for (const RoutineSummary &Routine : Details.Routines)
    if (Drawn.insert(Routine.Name).second)
      Out << "  " << quoted(Routine.Name) << " [style=bold];\n";

  // Overloads share a node, so one arrow stands for all their calls.
  std::map<std::pair<std::string, std::string>, bool> Arrows;
  for (const CallEdge &Edge : Details.CallGraph)
    Arrows[{Edge.Caller, Edge.Callee}] |= Edge.Callback;
  for (const auto &[Ends, Callback] : Arrows)
    Out << "  " << quoted(Ends.first) << " -> " << quoted(Ends.second)
        << (Callback ? " [color=red, label=\"callback\"]" : "") << ";\n";
  Out << "}\n";
}

} // namespace invar
