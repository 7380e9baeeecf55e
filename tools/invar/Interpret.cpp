#include "Interpret.h"

#include "Compile.h"

#include "invar/IR/Interpreter.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/LineIterator.h"
#include "llvm/Support/MemoryBuffer.h"

namespace invar {
namespace {

llvm::StringRef wordFor(Execution::End How) {
  switch (How) {
  case Execution::End::Returns:
    return "returns";
  case Execution::End::Throws:
    return "throws";
  case Execution::End::Stops:
    return "stops";
  case Execution::End::Undefined:
    return "undefined";
  case Execution::End::Contradiction:
    return "contradiction";
  case Execution::End::CannotRun:
    return "cannot run";
  }
  llvm_unreachable("every end has a word");
}

llvm::Error interpretCall(const Program &Unit, llvm::StringRef Line) {
  llvm::SmallVector<llvm::StringRef> Words;
  llvm::SplitString(Line, Words);
  const auto Entry = llvm::find_if(Unit.functions(), [&](const Function &F) {
    return !Words.empty() && F.Name == Words.front();
  });
  if (Entry == Unit.functions().end())
    return llvm::createStringError("'" + Line + "' names no function");
  std::vector<Integer> Arguments;
  for (const llvm::StringRef Word : llvm::drop_begin(Words)) {
    std::int64_t Number = 0;
    if (Word.getAsInteger(10, Number))
      return llvm::createStringError("'" + Word + "' is no 64-bit integer");
    Arguments.emplace_back(Number);
  }
  const Execution Ran = interpret(*Entry, Arguments);
  llvm::outs() << wordFor(Ran.How) << (Ran.Detail.empty() ? "" : ": ")
               << Ran.Detail << '\n';
  return llvm::Error::success();
}

} // namespace

ExitStatus interpretCalls(const Options &Given) {
  if (Given.Files.size() != 2)
    return reportError("'invar interpret' takes a source and a file of calls");
  const auto Calls = llvm::MemoryBuffer::getFile(Given.Files[1]);
  if (!Calls)
    return reportError("cannot read '" + Given.Files[1] +
                       "': " + Calls.getError().message());
  Options Chosen = Given;
  // Otherwise a file without annotations is not lowered.
  Chosen.Frontend.ForLinking = true;
  ExitStatus Status = ExitStatus::Proved;
  const bool Compiled =
      compile(Given.Files[0], Chosen, [&](const Program &Unit, FindingPrinter) {
        for (llvm::line_iterator Line(**Calls); !Line.is_at_end(); ++Line)
          if (llvm::Error Bad = interpretCall(Unit, *Line))
            Status = reportError(std::move(Bad));
      });
  return Compiled ? Status : ExitStatus::CouldNotRun;
}

} // namespace invar
