// Recognises library classes by their public names.

#include "invar/Library/Families.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

namespace invar::library {
namespace {

constexpr std::pair<Family, llvm::StringLiteral> FamilyNames[] = {
    {Family::Vector, "vector"},
    {Family::Deque, "deque"},
    {Family::String, "basic_string"},
    {Family::List, "list forward_list"},
    {Family::Table, "map set multimap multiset unordered_map unordered_set "
                    "unordered_multimap unordered_multiset"},
    {Family::Array, "array"},
    {Family::Span, "span initializer_list"},
    {Family::StringView, "basic_string_view"},
    {Family::Subrange, "ranges::subrange"},
    {Family::Adapted,
     "ranges::ref_view ranges::reverse_view ranges::elements_view"},
    {Family::Bitset, "bitset"},
    {Family::Variant, "variant"},
    {Family::Stack, "stack"},
    {Family::Queue, "queue"},
    {Family::PriorityQueue, "priority_queue"},
    {Family::Optional, "optional"},
    {Family::Tuple, "pair tuple"},
    // These two have no public name.
    {Family::NodeHandle, "_Node_handle __basic_node_handle"},
    {Family::Binder, "_Bind_front __bind_front_t"},
    {Family::ReferenceWrapper, "reference_wrapper"},
    {Family::UniquePtr, "unique_ptr"},
    {Family::SharedPtr, "shared_ptr"},
    {Family::WeakPtr, "weak_ptr"},
    {Family::Function, "function move_only_function"},
    // These are what a model file calls another library's iterators.
    {Family::Iterator, "random_access_iterator"},
    {Family::NodeIterator, "forward_iterator mapped_iterator"},
    {Family::ReverseIterator, "reverse_iterator"},
    {Family::MoveIterator, "move_iterator"},
    {Family::Inserter, "back_insert_iterator front_insert_iterator"},
    {Family::BitReference, "vector::reference bitset::reference"},
    {Family::Ordering, "strong_ordering weak_ordering partial_ordering"},
    {Family::Atomic, "atomic"},
    {Family::Duration, "chrono::duration"},
    {Family::TimePoint, "chrono::time_point"},
    {Family::Lock, "mutex recursive_mutex timed_mutex recursive_timed_mutex "
                   "shared_mutex shared_timed_mutex lock_guard scoped_lock "
                   "condition_variable condition_variable_any"},
    {Family::LockHolder, "unique_lock shared_lock"},
    {Family::SharedBase, "enable_shared_from_this"},
    {Family::Stream,
     "ios_base basic_ios basic_ostream basic_istream basic_iostream "
     "basic_ostringstream basic_istringstream basic_stringstream "
     "basic_ofstream basic_ifstream basic_fstream"},
    {Family::Exception,
     "exception logic_error invalid_argument domain_error length_error "
     "out_of_range runtime_error range_error overflow_error underflow_error "
     "system_error bad_alloc bad_cast bad_optional_access bad_function_call "
     "bad_variant_access"},
    {Family::Stateless,
     "allocator default_delete hash identity nullopt_t in_place_t monostate "
     "nothrow_t defer_lock_t adopt_lock_t try_to_lock_t less greater "
     "less_equal greater_equal equal_to not_equal_to plus minus multiplies "
     "bit_and bit_or bit_xor ranges::less ranges::greater ranges::less_equal "
     "ranges::greater_equal ranges::equal_to ranges::not_equal_to"},
};

/// A container's iterator has no public name. It is a reserved name at the top
/// of the library's namespace, which rules out the iterators of views.
Family iteratorFamily(const Class &Subject) {
  if (selectingView(Subject.Ty))
    return Family::NodeIterator;
  auto [Space, Name] = llvm::StringRef(Subject.Library->Name).split("::");
  if ((Space != "std" && !Space.starts_with("__")) || !Name.contains("_") ||
      !Name.starts_with("_"))
    return Family::None;
  const Type *Value = memberType(Subject.Ty, "value_type");
  const Type *Reference = memberType(Subject.Ty, "reference");
  if (!Value || !Reference ||
      (!Reference->isAddress() && Value->Kind != TypeKind::Bool))
    return Family::None;
  llvm::StringRef Category =
      libraryName(memberType(Subject.Ty, "iterator_category"));
  if (isAmong(Category, "random_access_iterator_tag contiguous_iterator_tag"))
    return Family::Iterator;
  if (isAmong(Category, "bidirectional_iterator_tag forward_iterator_tag"))
    return Family::NodeIterator;
  return Family::None;
}

} // namespace

Family familyByName(const Class &Subject) {
  static const llvm::StringMap<Family> Families = [] {
    llvm::StringMap<Family> Result;
    for (auto [Kind, Names] : FamilyNames)
      for (llvm::StringRef Name : llvm::split(Names, ' '))
        Result[Name] = Kind;
    return Result;
  }();
  auto Found = Families.find(libraryName(Subject.Ty));
  return Found == Families.end() ? iteratorFamily(Subject) : Found->second;
}

bool isAmong(llvm::StringRef Word, llvm::StringRef Words) {
  return llvm::is_contained(llvm::split(Words, ' '), Word);
}

llvm::StringRef libraryName(const Type *Ty) {
  if (!isKind(Ty, TypeKind::Record) || !Ty->Record->Library)
    return "";
  llvm::StringRef Name = Ty->Record->Library->Name;
  return Name.consume_front("std::") ? Name : "";
}

Family familyOf(const Type *Ty) {
  if (!isKind(Ty, TypeKind::Record) || !Ty->Record->Library ||
      !Ty->Record->Library->Modelled)
    return Family::None;
  return familyByName(*Ty->Record);
}

const Type *typeArgument(const Type *Ty, unsigned Index) {
  const std::vector<const Type *> &All = Ty->Record->Library->TypeArguments;
  return Index < All.size() ? All[Index] : nullptr;
}

const Type *memberType(const Type *Ty, const std::string &Name) {
  const auto &All = Ty->Record->Library->MemberTypes;
  auto Found = All.find(Name);
  return Found == All.end() ? nullptr : Found->second;
}

const Type *selectingView(const Type *Ty) {
  llvm::StringRef Name = libraryName(Ty);
  return Name.consume_front("ranges::elements_view::") &&
                 Name.ends_with_insensitive("_iterator") && Ty->Record->Outer &&
                 familyOf(Ty->Record->Outer->Ty) == Family::Adapted
             ? Ty->Record->Outer->Ty
             : nullptr;
}

std::optional<unsigned> selectedPart(const Type *Ty) {
  if (libraryName(Ty) == MappedIterator.substr(std::strlen("std::")))
    return 1;
  if (const Type *Selecting = selectingView(Ty))
    Ty = Selecting;
  if (libraryName(Ty) != "ranges::elements_view")
    return std::nullopt;
  return std::int64_t(*Ty->Record->Library->ValueArguments.back());
}

} // namespace invar::library
