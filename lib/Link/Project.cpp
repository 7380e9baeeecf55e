// Indexes the summaries, and shares out the work, in time linear in their size.

#include "Project.h"

#include "invar/Link/Hashes.h"

#include "llvm/ADT/StringExtras.h"

namespace invar::linking {

Project::Project(std::vector<LinkInput> Given)
    : Inputs(std::move(Given)), Dossiers(Inputs.size()),
      Positions(Inputs.size()), Roots(Inputs.size()), Omissions(Inputs.size()) {
  forEachNode([&](Node Which, const Entry &Item) { enter(Which, Item); });
  gatherHouseholds();
  spreadRelevance();
  shareOutRoutines();
  shareOutOmissions();
  findDisagreements();
}

void Project::forEachNode(
    llvm::function_ref<void(Node, const Entry &)> Visit) const {
  for (unsigned File = 0; File < Inputs.size(); ++File)
    for (auto [Index, Item] : llvm::enumerate(entriesOf(File)))
      Visit({File, static_cast<unsigned>(Index)}, Item);
}

Key Project::keyOf(Node Which) const {
  const Entry &Item = (*this)[Which];
  return Item.Shared ? Item.Name : hashOf(Which.File, Which.Index);
}

std::uint64_t Project::shapeOf(Node Class) const {
  const Entry &Item = (*this)[Class];
  return Item.Pinned ? hashOf(Item.Shape, Class.File) : Item.Shape;
}

void Project::enter(Node Which, const Entry &Item) {
  const Key Name = keyOf(Which);
  Dossier &Known = ByKey[Name];
  Dossiers[Which.File].push_back(&Known);
  Positions[Which.File][Name] = Which.Index;
  Known.Declared = std::min(Known.Declared, Item.Declared);
  if (!Known.AddressTaken && Item.AddressTaken)
    Known.AddressTaken = &*Item.AddressTaken;
  if (!Item.Defined || llvm::any_of(Known.Definitions, [&](Node Other) {
        return (*this)[Other].Contents == Item.Contents &&
               shapeOf(Other) == shapeOf(Which);
      }))
    return;
  // A file that sees more of a checking function has other clauses for it.
  Known.Divergent |= llvm::any_of(Known.Definitions, [&](Node Other) {
    return (*this)[Other].Gaps == Item.Gaps || shapeOf(Other) != shapeOf(Which);
  });
  Known.Definitions.push_back(Which);
  if (Item.MayBeRemote)
    RemoteClasses.push_back(Which);
}

void Project::gatherHouseholds() {
  std::unordered_set<std::uint64_t> Seen;
  forEachNode([&](Node Which, const Entry &Item) {
    for (const unsigned Base : Item.Overrides)
      if (Seen.insert(hashOf(keyOf(Which.sibling(Base)), keyOf(Which))).second)
        Dossiers[Which.File][Base]->Overriders.push_back(Which);
    auto Join = [&](unsigned Class, std::vector<Node> Household::*List) {
      const Node Of = Which.sibling(Class);
      const std::uint64_t Home = hashOf(keyOf(Of), (*this)[Of].Home);
      if (Seen.insert(hashOf(Home, keyOf(Which), Item.Contents)).second)
        (Households[Home].*List).push_back(Which);
    };
    for (const unsigned Class : Item.InsiderOf)
      Join(Class, &Household::Insiders);
    for (const unsigned Class : Item.Refines)
      Join(Class, &Household::Refinements);
  });
}

const Household &Project::householdOf(Node Class) const {
  static const Household Empty;
  auto Found = Households.find(hashOf(keyOf(Class), (*this)[Class].Home));
  return Found == Households.end() ? Empty : Found->second;
}

void Project::spreadRelevance() {
  llvm::DenseMap<const Dossier *, std::vector<Dossier *>> Users;
  std::vector<Dossier *> Pending;
  forEachNode([&](Node Which, const Entry &Item) {
    const std::vector<Dossier *> &Local = Dossiers[Which.File];
    Dossier *Self = Local[Which.Index];
    if (Item.Annotated)
      Pending.push_back(Self);
    for (const unsigned Base : Item.Refines)
      Pending.push_back(Local[Base]);
    for (const unsigned Used : Item.Uses)
      Users[Local[Used]].push_back(Self);
    // Whoever holds a closure may be the one who lets it out.
    for (const unsigned Class : Item.InsiderOf)
      if ((*this)[Which.sibling(Class)].Confinable)
        Users[Self].push_back(Local[Class]);
  });
  while (!Pending.empty()) {
    Dossier *Next = Pending.back();
    Pending.pop_back();
    if (!std::exchange(Next->Relevant, true))
      llvm::append_range(Pending, Users[Next]);
  }
}

void markUsers(llvm::ArrayRef<Entry> Entries, std::vector<bool> &Marked) {
  std::vector<std::vector<unsigned>> Users(Entries.size());
  llvm::SmallVector<unsigned> Pending;
  for (auto [Index, Item] : llvm::enumerate(Entries)) {
    for (const unsigned Used : Item.Uses)
      Users[Used].push_back(Index);
    if (Marked[Index])
      Pending.push_back(Index);
  }
  while (!Pending.empty())
    for (const unsigned User : Users[Pending.pop_back_val()])
      if (!Marked[User]) {
        Marked[User] = true;
        Pending.push_back(User);
      }
}

/// The entries that lead to one on which files disagree, or, WithPrivate, to
/// one that only this file has. Their records do not tell all that they mean.
std::vector<bool> Project::findDivergent(unsigned File,
                                         bool WithPrivate) const {
  std::vector<bool> Marked;
  for (auto [Item, Known] : llvm::zip(entriesOf(File), Dossiers[File]))
    Marked.push_back(Known->Divergent || (WithPrivate && !Item.Shared &&
                                          Item.Kind != Entity::Global));
  markUsers(entriesOf(File), Marked);
  return Marked;
}

/// An inherited routine is verified under each subclass where it is defined. A
/// subclass that cannot be taken there has to have that done at home.
std::unordered_set<unsigned> Project::findStrandedBases(unsigned File) const {
  std::unordered_set<unsigned> Bases;
  const std::vector<bool> Divergent =
      findDivergent(File, /*WithPrivate=*/false);
  for (auto [Index, Item] : llvm::enumerate(entriesOf(File)))
    if (Divergent[Index])
      Bases.insert(Item.Refines.begin(), Item.Refines.end());
  return Bases;
}

void Project::shareOutRoutines() {
  std::unordered_set<std::uint64_t> Taken;
  for (unsigned File = 0; File < Inputs.size(); ++File) {
    const std::vector<bool> Divergent =
        findDivergent(File, /*WithPrivate=*/true);
    const std::unordered_set<unsigned> Stranded = findStrandedBases(File);
    const bool Everything = !dependentsOf(File).empty();
    const std::uint64_t Settings = hashOfBytes(Inputs[File].Settings);
    for (auto [Index, Item] : llvm::enumerate(entriesOf(File))) {
      const Node Which{File, static_cast<unsigned>(Index)};
      if (Item.Kind != Entity::Function || Item.Library ||
          !(Everything || about(Which).Relevant))
        continue;
      const bool Ours =
          (Item.Defined || definitionsFor(Which).empty()) &&
          (Divergent[Index] ||
           Taken.insert(hashOf(Item.Name, Item.Contents, Settings)).second);
      if (Ours || (Item.Owner && Stranded.contains(*Item.Owner)))
        Roots[File].push_back(Index);
    }
  }
}

void Project::shareOutOmissions() {
  std::unordered_set<std::uint64_t> Settled;
  for (unsigned File = 0; File < Inputs.size(); ++File) {
    std::unordered_set<std::uint64_t> Lacking;
    for (const Lapse &Each : Inputs[File].Contents.catalog().Omissions)
      Lacking.insert(hashOfBytes(Each.Name));
    for (const Entry &Item : entriesOf(File))
      if (Item.Defined && Item.Shared && !Lacking.contains(Item.SourceName))
        Settled.insert(hashOf(Item.SourceName, Item.SourceFile));
  }
  std::unordered_set<std::uint64_t> Reported;
  for (unsigned File = 0; File < Inputs.size(); ++File)
    for (const Lapse &Each : Inputs[File].Contents.catalog().Omissions) {
      const std::uint64_t Name =
          hashOf(hashOfBytes(Each.Name), hashOfBytes(Each.Where.File));
      if (!Settled.contains(Name) &&
          Reported.insert(hashOf(Name, Each.Where.Line, Inputs[File].Settings))
              .second)
        Omissions[File].push_back(Each);
    }
}

/// Whether each annotation of Other is one of Item's too.
static bool hasAnnotationsOf(const Entry &Item, const Entry &Other) {
  return llvm::all_of(
      llvm::split(Other.Annotations, '\n'), [&](llvm::StringRef Line) {
        return llvm::is_contained(llvm::split(Item.Annotations, '\n'), Line);
      });
}

/// What one file assumes is proved only if the others know of it.
void Project::findDisagreements() {
  forEachNode([&](Node Which, const Entry &Item) {
    auto Ignores = [&](Node Other) {
      return (*this)[Other].Home == Item.Home &&
             !hasAnnotationsOf((*this)[Other], Item);
    };
    if (Item.Kind == Entity::Class && Item.Annotated &&
        llvm::any_of(about(Which).Definitions, Ignores))
      Omissions[Which.File].push_back(
          Item.Label.because("another file uses it without this invariant"));
    auto HasHiddenContract = [&](unsigned Index) {
      const Node Base = Which.sibling(Index);
      return !(*this)[Base].Defined &&
             llvm::any_of(definitionsFor(Base), [&](Node Defined) {
               return !hasAnnotationsOf((*this)[Base], (*this)[Defined]);
             });
    };
    if (Item.Defined && !Item.Library &&
        llvm::any_of(Item.Overrides, HasHiddenContract))
      Omissions[Which.File].push_back(Item.Label.because(
          "it overrides a routine whose contract is written in another file"));
  });
}

std::optional<Node> Project::find(unsigned File, Node Which) const {
  auto Found = Positions[File].find(keyOf(Which));
  if (Found == Positions[File].end())
    return std::nullopt;
  return Node{File, Found->second};
}

llvm::SmallVector<Node, 1> Project::definitionsFor(Node Declaration) const {
  const Entry &Declared = (*this)[Declaration];
  llvm::SmallVector<Node, 1> Found;
  for (const Node Candidate : about(Declaration).Definitions) {
    const Entry &Defined = (*this)[Candidate];
    const bool SameClass = !Declared.Owner || !Defined.Owner ||
                           shapeOf(Declaration.sibling(*Declared.Owner)) ==
                               shapeOf(Candidate.sibling(*Defined.Owner));
    if (SameClass && !Defined.Library && Defined.Shape == Declared.Shape &&
        hasAnnotationsOf(Defined, Declared))
      Found.push_back(Candidate);
  }
  return Found;
}

llvm::ArrayRef<Node> Project::dependentsOf(unsigned File) const {
  if (!Inputs[File].Dependents)
    return {};
  return RemoteClasses;
}

Lapse Project::unlinked(Node Declaration) const {
  const Lapse &Label = (*this)[Declaration].Label;
  if (about(Declaration).Definitions.empty())
    return Label.because("no file defines it");
  const std::size_t Fitting = definitionsFor(Declaration).size();
  if (Fitting == 0)
    return Label.because(
        "the file that defines it sees other annotations or members");
  return Label.because(
      Fitting > 1
          ? "files define it in different ways, so calls to it are not followed"
          : "it uses a class that another file defines differently, so calls "
            "to it are not followed");
}

std::vector<Lapse> Project::undefinedRoutines() const {
  std::vector<Lapse> Found;
  std::unordered_set<Key> Seen;
  forEachNode([&](Node Which, const Entry &Item) {
    if (Item.Owed && definitionsFor(Which).empty() &&
        Seen.insert(keyOf(Which)).second)
      Found.push_back(unlinked(Which));
  });
  return Found;
}

} // namespace invar::linking
