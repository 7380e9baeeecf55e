// Builds the program of one file from the records chosen for it.

#include "invar/Link/Linker.h"

#include "RecordReader.h"
#include "Selection.h"

#include "invar/Link/Hashes.h"

namespace invar::linking {
namespace {

class Assembler {
public:
  Assembler(const Project &All, llvm::ArrayRef<Choice> Chosen, Program &Unit)
      : All(All), Chosen(Chosen), Into(Unit) {}

  /// False if a record is damaged.
  bool run(llvm::ArrayRef<Lapse> Omissions);

private:
  Part create(Entity Kind);
  /// Reads Text of each entry of one kind.
  template <class Whole>
  bool readAll(std::string Entry::*Text, bool (RecordReader::*Read)(Whole &));
  void complete(const Choice &Source, Function &Routine);

  const Project &All;
  llvm::ArrayRef<Choice> Chosen;
  Destination Into;
  std::vector<Part> Parts;
};

Part Assembler::create(Entity Kind) {
  if (Kind == Entity::Class)
    return &Into.Unit.addClass("");
  if (Kind == Entity::Function)
    return &Into.Unit.addFunction();
  return &Into.Unit.addField(nullptr, "", nullptr);
}

template <class Whole>
bool Assembler::readAll(std::string Entry::*Text,
                        bool (RecordReader::*Read)(Whole &)) {
  for (auto [Source, Made] : llvm::zip(Chosen, Parts)) {
    Whole *const *Subject = std::get_if<Whole *>(&Made);
    if (!Subject)
      continue;
    const llvm::SmallVector<Part> Uses(llvm::map_range(
        Source.Uses, [&](unsigned Position) { return Parts[Position]; }));
    RecordReader Reader(All[Source.Record].*Text, Uses, Into);
    if (!(Reader.*Read)(**Subject))
      return false;
  }
  return true;
}

void Assembler::complete(const Choice &Source, Function &Routine) {
  const Dossier &Known = All.about(Source.Record);
  Routine.Declared = Known.Declared;
  Routine.Sealed &= !Source.LacksOverride;
  if (Known.AddressTaken)
    Routine.AddressTaken = Into.locate(*Known.AddressTaken);
  // Whether a confinable routine is a way in depends on the program around it.
  Routine.Imported = !Source.Root && !All[Source.Record].Confinable;
  if (Routine.Owner)
    const_cast<Class *>(Routine.Owner)->Members.push_back(&Routine);
}

bool Assembler::run(llvm::ArrayRef<Lapse> Omissions) {
  for (const Choice &Source : Chosen)
    Parts.push_back(create(All[Source.Record].Kind));
  if (!readAll(&Entry::Record, &RecordReader::layout) ||
      !readAll(&Entry::Record, &RecordReader::record<Field>) ||
      !readAll(&Entry::Invariant, &RecordReader::invariant) ||
      !readAll(&Entry::Record, &RecordReader::record<Function>))
    return false;
  for (auto [Source, Made] : llvm::zip(Chosen, Parts))
    if (Function *const *Routine = std::get_if<Function *>(&Made))
      complete(Source, **Routine);
  for (const Lapse &Each : Omissions)
    Into.Unit.Omissions.push_back(
        {Each.Name, Into.locate(Each.Where), Each.Reason});
  return true;
}

} // namespace
} // namespace invar::linking

namespace invar {

using namespace linking;

struct Linker::Implementation : Project {
  using Project::Project;
};

Linker::Linker(std::vector<LinkInput> Inputs)
    : Self(std::make_unique<Implementation>(std::move(Inputs))) {}

Linker::~Linker() = default;

std::string Linker::digest(std::size_t File) const {
  const Selection Parts = chooseRecords(*Self, File);
  if (Parts.Chosen.empty() && Parts.Omissions.empty())
    return "";
  std::string Description = toBytes(Parts.Omissions);
  for (const Choice &Each : Parts.Chosen) {
    const Dossier &Known = Self->about(Each.Record);
    Description +=
        toBytes((*Self)[Each.Record].Contents, Each.Root, Each.Uses,
                Each.LacksOverride, static_cast<unsigned>(Known.Declared),
                Known.AddressTaken ? *Known.AddressTaken : Place());
  }
  return digestOf(Description);
}

llvm::Expected<std::unique_ptr<Program>> Linker::link(std::size_t File) const {
  auto Unit = std::make_unique<Program>();
  // To keep what digest chose for every file would take quadratic memory.
  const Selection Parts = chooseRecords(*Self, File);
  if (!Assembler(*Self, Parts.Chosen, *Unit).run(Parts.Omissions))
    return llvm::createStringError("a summary is damaged");
  return Unit;
}

std::vector<Omission> Linker::undefinedRoutines() const {
  Program Unused;
  Destination Places(Unused);
  std::vector<Omission> Found;
  for (const Lapse &Each : Self->undefinedRoutines())
    Found.push_back({Each.Name, Places.locate(Each.Where), Each.Reason});
  return Found;
}

} // namespace invar
