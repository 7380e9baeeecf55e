// Runs the engine under guard, with the dumps that the options ask for.

#include "invar/Driver/Run.h"

#include "invar/IR/Printer.h"
#include "invar/Support/CrashGuard.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/xxhash.h"

namespace invar {
namespace {

/// Writes each query to a file of its own.
class QueryWriter {
public:
  QueryWriter(llvm::StringRef Folder, llvm::StringRef Source)
      : Folder(Folder), Prefix(prefixFor(Source)) {}

  void write(const Problem &Task, llvm::StringRef Script,
             llvm::StringRef Answer);

  /// The first failure, if any.
  std::string Failure;

private:
  static std::string fileNamePart(llvm::StringRef Text);
  static std::string prefixFor(llvm::StringRef Source);

  std::string Folder, Prefix;
  unsigned Count = 0;
};

std::string QueryWriter::fileNamePart(llvm::StringRef Text) {
  constexpr std::size_t Longest = 60;
  std::string Part = Text.take_back(Longest).str();
  std::ranges::replace_if(Part, std::not_fn(llvm::isAlnum), '_');
  return Part;
}

// The hash keeps apart sources of one name in different folders.
std::string QueryWriter::prefixFor(llvm::StringRef Source) {
  llvm::SmallString<256> Path;
  if (llvm::sys::fs::real_path(Source, Path))
    Path = Source;
  return llvm::formatv("{0}-{1:x-8}",
                       fileNamePart(llvm::sys::path::stem(Source)),
                       static_cast<std::uint32_t>(llvm::xxh3_64bits(Path)));
}

void QueryWriter::write(const Problem &Task, llvm::StringRef Script,
                        llvm::StringRef Answer) {
  if (!Failure.empty())
    return;
  const std::string Routine = Task.Routine ? Task.Routine->Name : "";
  const std::string Path =
      llvm::formatv("{0}/{1}-{2,0+4}-{3}.smt2", Folder, Prefix, ++Count,
                    fileNamePart(Routine));
  // The file appears whole or not at all.
  llvm::Error Written = llvm::writeToOutput(Path, [&](llvm::raw_ostream &Out) {
    Out << "; routine: " << Routine << "\n; answer: " << Answer << '\n'
        << Script;
    return llvm::Error::success();
  });
  if (Written)
    Failure = "--dump-smt: " + llvm::toString(std::move(Written));
}

} // namespace

llvm::Expected<Results> runEngine(const Program &Unit, llvm::StringRef Source,
                                  const Options &Chosen,
                                  llvm::raw_ostream &IROut) {
  VerifyOptions Verify = Chosen.Verify;
  Verify.Routine = Chosen.Routine;
  std::optional<QueryWriter> Queries;
  if (!Chosen.DumpSmt.empty()) {
    if (const std::error_code Code =
            llvm::sys::fs::create_directories(Chosen.DumpSmt))
      return llvm::createStringError("--dump-smt: cannot create '" +
                                     Chosen.DumpSmt + "': " + Code.message());
    Verify.Solving.Dump = std::bind_front(
        &QueryWriter::write, &Queries.emplace(Chosen.DumpSmt, Source));
  }

  Results Found;
  llvm::Error Crash = runGuarded([&] {
    if (Chosen.DumpIR) {
      print(Unit, IROut);
      IROut.flush();
    }
    Found = verify(Unit, Verify);
  });
  if (Crash)
    return Crash;
  if (Chosen.Frontend.ClosedWorld)
    Found.Assumptions.emplace_back(
        "the files that are checked have every "
        "override of the user's virtual functions (--closed-world)");
  if (Queries && !Queries->Failure.empty())
    return llvm::createStringError(Queries->Failure);
  return Found;
}

} // namespace invar
