// The program writes a line for each trial: its index, and then for each step
// what it threw, the values observed, and ';'.

#include "RealRun.h"

#include "invar/Driver/TextFile.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Program.h"

#include <set>

namespace invar::modeltest {
namespace {

using llvm::createStringError;
using llvm::Error;
using llvm::StringRef;

constexpr llvm::StringLiteral Harness = R"(#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utility>
template <class T> void forget(T &) {}
namespace harness {
FILE *Trace;
template <class T> void put(T Value) {
  if constexpr (std::is_floating_point_v<T>)
    fprintf(Trace, " %a", double(Value));
  else
    fprintf(Trace, " %lld", (long long)Value);
}
void say(const char *Word) { fprintf(Trace, " %s", Word); }
void sayThrown() {
#ifdef __cpp_exceptions
#define HARNESS_CATCH(Type) catch (const Type &) { say(#Type); }
  try { throw; }
  HARNESS_CATCH(Fault) HARNESS_CATCH(std::out_of_range)
  HARNESS_CATCH(std::invalid_argument) HARNESS_CATCH(std::length_error)
  HARNESS_CATCH(std::logic_error) HARNESS_CATCH(std::overflow_error)
  HARNESS_CATCH(std::system_error) HARNESS_CATCH(std::runtime_error)
  HARNESS_CATCH(std::bad_optional_access) HARNESS_CATCH(std::bad_weak_ptr)
  HARNESS_CATCH(std::bad_variant_access) HARNESS_CATCH(std::bad_function_call)
  HARNESS_CATCH(std::exception) catch (...) { say("..."); }
#endif
}
struct Trial {
  static inline Trial *First, **Last = &First;
  Trial(int Index, void (*Run)(int), int Given)
      : Index(Index), Given(Given), Run(Run) { *Last = this; Last = &Next; }
  int Index, Given;
  void (*Run)(int);
  Trial *Next = nullptr;
};
}
int main(int, char **Words) {
  using namespace harness;
  if (!(Trace = fopen(Words[1], "w")))
    return 1;
  setvbuf(Trace, nullptr, _IONBF, 0);
  for (Trial *Each = Trial::First; Each; Each = Each->Next) {
    fprintf(Trace, "%d", Each->Index);
    const pid_t Child = fork();
    if (Child == 0) {
      alarm(60);
      Each->Run(Each->Given);
      _exit(0);
    }
    if (Child < 0 || waitpid(Child, nullptr, 0) < 0)
      return 1;
    fputc('\n', Trace);
  }
}
)";

/// The names of files by which the compiler's errors point to a subject's
/// lines.
std::string placeOf(const Subject &Tested, const Operation &Each) {
  return llvm::formatv("{0}, operation {1}", Tested.Name,
                       &Each - Tested.Operations.data() + 1);
}

std::string placeOf(const Subject &Tested, std::size_t Observation) {
  return llvm::formatv("{0}, observation {1}", Tested.Name, Observation + 1);
}

void defineRun(const Trial &Run, std::size_t Index, llvm::raw_ostream &Out) {
  auto Line = [&](const std::string &Place, const llvm::Twine &Text) {
    Out << "#line 1 \"" << Place << "\"\n" << Text << "\n#line 1 \"harness\"\n";
  };
  Out << "void trial" << Index << "(int x) {\n";
  Line(Run.Tested->Name + ", start", Run.Steps.front().Text);
  Out << "auto observeAll = [&] {\n";
  for (const auto [Number, Each] : llvm::enumerate(Run.Observations))
    Line(placeOf(*Run.Tested, Number),
         (Each.Count.empty()
              ? ""
              : "harness::put(" + Each.Count +
                    "); for (int index = 0; index < (long long)(" + Each.Count +
                    "); ++index) ") +
             "harness::put(" + atIndex(Each.Text, "index") + ");");
  Out << "harness::say(\";\"); };\nharness::say(\"-\"); observeAll();\n";
  for (const Step &Each : llvm::drop_begin(Run.Steps)) {
    Out << "try { {\n";
    Line(placeOf(*Run.Tested, *Each.Drawn), Each.Text);
    Out << "} harness::say(\"-\"); } catch (...) { harness::sayThrown(); }\n"
           "observeAll();\n";
  }
  Out << llvm::formatv("}\nharness::Trial entry{0}({0}, trial{0}, {1});\n",
                       Index, Run.Given);
}

struct Finished {
  bool Succeeded;
  /// What it printed.
  std::string Log;
};

llvm::Expected<Finished> execute(llvm::ArrayRef<StringRef> Words,
                                 const std::string &LogFile) {
  const llvm::ErrorOr<std::string> Path =
      llvm::sys::findProgramByName(Words.front());
  if (!Path)
    return createStringError("cannot find '" + Words.front() +
                             "'; name a C++ compiler with --compiler");
  // The log is written over, not replaced.
  if (Error Bad = writeFile(LogFile, ""))
    return Bad;
  std::string Why;
  bool Failed = false;
  const int Status = llvm::sys::ExecuteAndWait(
      *Path, Words, std::nullopt,
      {StringRef(), StringRef(LogFile), StringRef(LogFile)}, 0, 0, &Why,
      &Failed);
  if (Failed)
    return createStringError("cannot run '" + *Path + "': " + Why);
  const auto Log = llvm::MemoryBuffer::getFile(LogFile);
  return Finished{Status == 0, (Log ? (*Log)->getBuffer().str() : "") + Why};
}

/// Whether the compiler's errors name any line that can be done without.
bool dropBlamed(Subject &Tested, StringRef Log, std::set<std::string> &Listed,
                llvm::raw_ostream &Out) {
  bool Dropped = false;
  auto Drop = [&](auto &Lines, auto PlaceOf) {
    for (std::size_t Index = Lines.size(); Index-- > 0;) {
      if (!Log.contains("\n" + PlaceOf(Index) + ":1:"))
        continue;
      if (Lines[Index].Own && Listed.insert(Lines[Index].Text).second)
        Out << Tested.Name << ": does not compile: " << Lines[Index].Text
            << '\n';
      Lines.erase(Lines.begin() + Index);
      Dropped = true;
    }
  };
  Drop(Tested.Operations, [&](std::size_t Index) {
    return placeOf(Tested, Tested.Operations[Index]);
  });
  Drop(Tested.Observations,
       [&](std::size_t Index) { return placeOf(Tested, Index); });
  return Dropped;
}

/// Builds Program, and gives the trials that are in it.
llvm::Expected<std::vector<Trial>> build(std::vector<Subject> &Subjects,
                                         const Settings &How,
                                         llvm::ArrayRef<std::string> Flags,
                                         const std::string &Program,
                                         llvm::raw_ostream &Out) {
  const std::string Source = Program + ".cpp";
  std::vector<StringRef> Command{How.Compiler, "-w"};
  llvm::append_range(Command, Flags);
  Command.insert(Command.end(), {Source, "-o", Program});
  llvm::append_range(Command, How.LinkFlags);
  std::set<std::string> Listed;
  // An instantiation fails only at its first use, and a compiler may give up
  // early, so one attempt does not find all.
  for (;;) {
    std::vector<Trial> Trials = drawTrials(Subjects, How);
    if (Error Bad = writeFile(
            Source, sourceOf(Trials, Harness,
                             [&](std::size_t Index, llvm::raw_ostream &Code) {
                               defineRun(Trials[Index], Index, Code);
                             })))
      return Bad;
    llvm::Expected<Finished> Built = execute(Command, How.Folder + "/log");
    if (!Built)
      return Built.takeError();
    if (Built->Succeeded)
      return Trials;
    const std::string Log = "\n" + Built->Log;
    bool Dropped = false;
    for (Subject &Each : Subjects) {
      if (!Each.Borrowed || Log.find("\n" + Each.Name + ", start:") != Log.npos)
        continue;
      Dropped |= dropBlamed(Each, Log, Listed, Out);
      if (Error Bad = checkComplete(Each))
        return createStringError(llvm::toString(std::move(Bad)) +
                                 " that compiles:" + Log);
    }
    if (!Dropped)
      return createStringError("the trials do not compile:" +
                               StringRef(Log).rtrim());
    // Clang stops after 20 errors, unless it is told not to.
    if (Log.find("-ferror-limit=") != Log.npos)
      Command.emplace_back("-ferror-limit=0");
  }
}

/// False if the words end before the step does.
bool readStep(StringRef &Words, llvm::ArrayRef<Observation> Observations,
              Step &Into) {
  auto Next = [&] {
    StringRef Word;
    std::tie(Word, Words) = Words.split(' ');
    return Word;
  };
  if (const StringRef Thrown = Next(); Thrown != "-")
    Into.Thrown = Thrown;
  for (const Observation &Each : Observations) {
    const StringRef Value = Next();
    Into.State.push_back(
        {Each.Count.empty() ? Each.Text : Each.Count, Value.str(), Each.Open});
    std::int64_t Count = 0;
    if (!Each.Count.empty() && Value.getAsInteger(10, Count))
      return false;
    for (std::int64_t Index = 0; Index < Count && !Words.empty(); ++Index)
      Into.State.push_back(
          {atIndex(Each.Text, std::to_string(Index)), Next().str(), Each.Open});
  }
  return Next() == ";";
}

void readTrial(StringRef Words, Trial &Into) {
  for (const auto [Index, Each] : llvm::enumerate(Into.Steps))
    if (Each.Drawn && Each.Drawn->ends()
            ? !Words.empty()
            : !readStep(Words, Into.Observations, Each)) {
      Into.Steps.resize(Index + 1);
      Into.Crashed = true;
      return;
    }
}

} // namespace

llvm::Expected<std::vector<Trial>> runTrials(std::vector<Subject> &Subjects,
                                             const Settings &How,
                                             llvm::ArrayRef<std::string> Flags,
                                             llvm::raw_ostream &Out) {
  const std::string Program = How.Folder + "/real",
                    TraceFile = How.Folder + "/trace";
  llvm::Expected<std::vector<Trial>> Trials =
      build(Subjects, How, Flags, Program, Out);
  if (!Trials)
    return Trials;
  llvm::Expected<Finished> Ran =
      execute({Program, TraceFile}, How.Folder + "/log");
  if (!Ran)
    return Ran.takeError();
  if (!Ran->Succeeded)
    return createStringError("the trials do not run: " + Ran->Log);
  llvm::Expected<std::string> Trace = readText(TraceFile);
  if (!Trace)
    return Trace.takeError();

  std::vector<Trial> Done;
  for (const StringRef Line : llvm::split(*Trace, '\n')) {
    const auto [Number, Words] = Line.split(' ');
    if (std::size_t Index = 0;
        !Number.getAsInteger(10, Index) && Index < Trials->size())
      readTrial(Words, Done.emplace_back((*Trials)[Index]));
  }
  return Done;
}

} // namespace invar::modeltest
