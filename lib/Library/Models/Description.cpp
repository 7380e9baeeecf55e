// Gives a described class its fields.

#include "invar/Library/Description.h"

#include "DescribedCall.h"
#include "Vocabulary.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

namespace invar::models {
namespace {

using library::Family;
using llvm::StringRef;

/// Stands for a standard class without state, which the program need not have
/// declared.
const Type *standardTag(StringRef Short, Program &Unit) {
  const std::string Name = "std::" + Short.str();
  for (const Class &Each : Unit.classes())
    if (Each.DisplayName == Name)
      return Each.Ty;
  Class &Tag = Unit.addClass(Name);
  Tag.DisplayName = Name;
  Tag.Library = LibraryClass{Name, {Unit.voidType()}, {std::nullopt}};
  defineLibraryClass(Tag, Unit);
  return Tag.Ty;
}

/// A string's content id has to stay its last field.
Field &addState(Class &Subject, std::string Name, const Type *Ty,
                Program &Unit) {
  Field &Added = Unit.addField(&Subject, std::move(Name), Ty);
  Added.Declared = Access::Private;
  if (library::isText(Subject.Ty))
    std::iter_swap(Subject.Fields.end() - 1, Subject.Fields.end() - 2);
  return Added;
}

} // namespace

unsigned neededArguments(const ClassModel &Model) {
  return findCounterpart(Model.Like)->Needed;
}

bool holdsPairs(const ClassModel &Model) {
  return findCounterpart(Model.Like)->isMap() ||
         Model.Like == library::MappedIterator;
}

void defineLike(Class &Subject, const ClassModel &Model,
                llvm::ArrayRef<TypeArgument> Arguments, const Type *Pair,
                Program &Unit) {
  const Counterpart &Row = *findCounterpart(Model.Like);
  LibraryClass Like{Model.Like};
  for (const TypeArgument &Each : Arguments)
    Like.TypeArguments.push_back(Each.Ty);
  llvm::SmallVector<StringRef> Tags;
  llvm::SplitString(Row.Optional, Tags);
  llvm::SplitString(Row.Fixed, Tags);
  for (const StringRef Tag :
       llvm::drop_begin(Tags, Arguments.size() - Row.Needed))
    Like.TypeArguments.push_back(standardTag(Tag, Unit));
  Like.ValueArguments.resize(Like.TypeArguments.size());
  if (!Arguments.empty() && Row.Kind != Family::Stateless) {
    const Type *Element = Pair ? Pair : Arguments[0].Ty;
    Like.FirstIsConst = Arguments[0].Const;
    Like.MemberTypes["value_type"] = Element;
    Like.MemberTypes["reference"] =
        Unit.pointerTo(Element, !Arguments[Pair ? 1 : 0].Const);
  }
  if (Row.Kind == Family::Iterator || Row.Kind == Family::NodeIterator)
    Like.MemberTypes["iterator_category"] =
        standardTag(Row.Kind == Family::Iterator ? "random_access_iterator_tag"
                                                 : "forward_iterator_tag",
                    Unit);

  std::optional<LibraryClass> Plain = std::exchange(Subject.Library, Like);
  defineLibraryClass(Subject, Unit);
  if (!Subject.Library->Modelled) {
    Subject.Library = std::move(Plain);
    return;
  }
  for (const std::string &Name : Model.State)
    addState(Subject, Name + "()", library::sizeType(Unit), Unit);
  if (Model.PointersLost.Detach)
    addState(Subject, library::ExclusiveField, Unit.boolType(), Unit).Hidden =
        true;
}

void defineObservers(
    Class &Subject,
    llvm::ArrayRef<std::pair<std::string, const Type *>> WithoutArguments,
    Program &Unit) {
  for (const auto &[Name, Ty] : WithoutArguments)
    if (Ty->isScalar() || library::familyOf(Ty) == Family::String)
      addState(Subject, Name + "()", Ty, Unit);
  addState(Subject, library::ObservedField, Unit.integerType(64, false), Unit)
      .Hidden = true;
}

std::string assumptionOf(StringRef Name, const ModelFile &File) {
  return ("'" + Name + "' behaves as " + llvm::sys::path::filename(File.Path) +
          " says")
      .str();
}

} // namespace invar::models
