// A program in the making: its sections, its names and its compiler flags.

#include "Draft.h"

#include "Helpers.h"
#include "Literals.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

namespace invar::repro {
namespace {

std::string shellWord(llvm::StringRef Word) {
  if (!Word.empty() && llvm::all_of(Word, [](char C) {
        return llvm::isAlnum(C) || llvm::StringRef("+,-./:=@_").contains(C);
      }))
    return Word.str();
  return "'" + llvm::join(llvm::split(Word, '\''), "'\\''") + "'";
}

/// A comment that neither ends early nor swallows the next line.
std::string comment(std::string Text) {
  std::ranges::replace_if(
      Text, [](char C) { return C == '\n' || C == '\r'; }, ' ');
  return "// " + llvm::StringRef(Text).rtrim("\\ ").str() + "\n";
}

std::string section(const Lines &Text) {
  return Text.empty()
             ? ""
             : "\n" + llvm::StringRef(llvm::join(Text, "\n")).trim().str() +
                   "\n";
}

} // namespace

void addBlock(Lines &Out, std::string Head, const Lines &Body,
              std::string Tail) {
  Out.push_back(std::move(Head));
  for (const std::string &Line : Body)
    Out.push_back(Line.empty() ? "" : "  " + Line);
  Out.push_back(std::move(Tail));
}

Draft::Draft(Problem &Task, const Spellings &Spelled)
    : Task(Task), Unit(*Task.Unit), Terms(Task.Terms), Spelled(Spelled) {
  Names.insert_range(std::array{"repro", "std", "main", "this"});
  auto Reserve = [&](llvm::StringRef Name) {
    Names.insert(Name.split("::").first);
  };
  for (const Class &Each : Unit.classes())
    Reserve(Each.Name);
  for (const Function &Each : Unit.functions())
    if (!Each.Library)
      Reserve(Each.Name);
  for (const Field &Each : Unit.fields())
    if (!Each.Owner)
      Reserve(Each.Name);
}

std::string Draft::newName(llvm::StringRef Wanted) {
  std::string Stem = Wanted.take_while(isIdentifierCharacter).str();
  std::string Name = Stem;
  for (unsigned Number = 2; !Names.insert(Name).second; ++Number)
    Name = Stem + std::to_string(Number);
  return Name;
}

std::string Draft::typeName(const Class &Of) const {
  if (Mirrors.contains(&Of))
    return Mirrors.lookup(&Of);
  auto Found = Spelled.Classes.find(&Of);
  return Found == Spelled.Classes.end() ? "" : Found->second.Type;
}

const ClassSpelling &Draft::spelling(const Class &Of) const {
  if (typeName(Of).empty())
    throw Obstacle("'" + Of.DisplayName +
                   "' cannot be named outside the scope that defines it");
  return Spelled.Classes.find(&Of)->second;
}

const FunctionSpelling &Draft::spelling(const Function &Routine) const {
  auto Found = Spelled.Functions.find(&Routine);
  if (Found == Spelled.Functions.end() || Found->second.Name.empty() ||
      llvm::is_contained(Found->second.Parameters, ""))
    throw Obstacle("'" + Routine.ShortName +
                   "' involves a type that cannot be named outside the scope "
                   "that defines it");
  return Found->second;
}

std::string Draft::parameterType(const Function &Routine,
                                 unsigned Position) const {
  const Passing How = Routine.Parameters[Position].How;
  return spelling(Routine).Parameters[Position] + (How == Passing::Value ? ""
                                                   : How == Passing::Reference
                                                       ? " &"
                                                       : " &&");
}

void Draft::derivesFrom(const Class &Base) {
  auto Found = Spelled.Classes.find(&Base);
  if (Found == Spelled.Classes.end())
    return;
  if (Found->second.Union)
    throw Obstacle("'" + Base.DisplayName + "' is a union");
  IgnoresFinal |= Found->second.UsesFinal;
  for (const Class *Further : Base.Bases)
    derivesFrom(*Further);
}

std::string Draft::buildCommand(const ReproOptions &Options) const {
  std::string Command = "clang++-22 -std=c++20";
  for (const std::string &Flag : Options.CompilerFlags) {
    if (llvm::StringRef(Flag).find_first_of("\r\n") != llvm::StringRef::npos)
      throw Obstacle("a compiler flag has a line break in it");
    // Flags that are copied from a build may ask for less than a program.
    if (Flag != "-c" && Flag != "-fsyntax-only")
      Command += " " + shellWord(Flag);
  }
  Command += " -O0 -w -fno-access-control";
  for (const std::string &Flag : Flags)
    Command += " " + Flag;
  return Command + " repro.cpp -o repro";
}

std::string Draft::assemble(const Goal &Failed,
                            const ReproOptions &Options) const {
  if (Options.File.find_first_of("\"\r\n") != std::string::npos)
    throw Obstacle("the file's path cannot be written in an #include");
  Lines Entry;
  addBlock(Entry, "int main() {", Main);
  const std::string Body = section(Conditions) + section(Classes) +
                           section(Functions) + section(Entry);
  const Helpers Needed = helpersFor(Body);

  std::string Text = comment("Build: " + buildCommand(Options)) + "//\n";
  if (Failed.Where)
    Text += comment(llvm::sys::path::filename(*Failed.Where.File).str() + ":" +
                    std::to_string(Failed.Where.Line) + ": " + Failed.Message);
  Text += "// It exits with 1 if the fault shows, and with 0 if not.\n\n";
  for (const std::string &Header : Needed.Headers)
    Text += "#include <" + Header + ">\n";
  Text += "\n#define main original_main\n";
  if (IgnoresFinal)
    Text += "#define final // This program needs subclasses.\n";
  if (Needed.CatchesAsserts)
    Text += "#define __noreturn__ __cold__ // A failed assert carries on.\n";
  Text += "#include \"" + Options.File + "\"\n#undef main\n";
  return Text + "\nnamespace repro {\n\nconst char *const clause = " +
         stringLiteral(Failed.Clause.empty() ? Failed.Message : Failed.Clause) +
         ";\n" + Needed.Definitions + "\n} // namespace repro\n" +
         Needed.Replacements + Body;
}

} // namespace invar::repro
