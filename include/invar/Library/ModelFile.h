// What a model file says of another library's classes and functions.
// docs/models.md describes the format.

#ifndef INVAR_LIBRARY_MODELFILE_H
#define INVAR_LIBRARY_MODELFILE_H

#include "invar/Library/Recipe.h"

#include "llvm/Support/Error.h"

#include <map>

namespace llvm {
class SourceMgr;
namespace yaml {
class Node;
} // namespace yaml
} // namespace llvm

namespace invar::models {

/// What an argument must be for an overload to be meant.
enum class Accepts : std::uint8_t {
  Integer,
  /// Integers with a precondition: from 0 to below the size, from 0 to the
  /// size, and from 0 on.
  Index,
  Position,
  Count,
  /// The element type, which for a map is the pair.
  Value,
  Key,
  Mapped,
  /// An object of the class itself, and one that is an rvalue.
  Self,
  MovedSelf,
  Iterator,
  /// A std::initializer_list.
  List,
  /// A string literal in ASCII.
  Literal,
  /// A string, a view or a C string of the class's own character type.
  Text,
  /// Of a class that behaves as a std::tuple of one scalar.
  Wrapper,
  Any,
  /// Any number of arguments.
  Rest,
};

struct ParameterModel {
  Accepts Kind = Accepts::Any;
  /// May be empty.
  std::string Name;
};

struct MemberModel {
  /// As in C++, or "constructor", or "conversion" for a conversion operator.
  std::string Name;
  /// Missing if it stands for every overload. Further arguments may be left to
  /// their defaults.
  std::optional<std::vector<ParameterModel>> Parameters;
  /// It stands only for const members.
  bool Const = false;
  /// The container must have an element.
  bool NonEmpty = false;
  /// The recipe has a precondition besides those of the signature.
  bool Requires = false;
  /// The standard member that it passes its arguments to; else Body says what
  /// it does. With neither, it has no model.
  std::string Standard;
  std::optional<Recipe> Body;
  /// Its "file:line:column".
  std::string Place;
};

/// A type in the words of a model file: a template parameter, a member type, a
/// character type or void.
struct TypeName {
  std::string Name;
  bool Const = false;
};

/// What may move a container's elements where the standard one's stay.
struct Instability {
  bool Insert = false, Erase = false, Move = false;
  /// Copies share their elements until one of them is changed.
  bool Detach = false;
};

/// How 'invar test-model' tries a class, or the functions of a file.
struct TestPlan {
  /// Headers, without the angle brackets.
  std::vector<std::string> Include;
  std::vector<std::string> Types, Operations, Observations;
  /// The counterpart's operations that contain one of these are left out.
  std::vector<std::string> Without;
  std::string Start;
};

struct ClassModel {
  /// Qualified, without template arguments or inline namespaces.
  std::string Name;
  /// Names for the first template arguments, of the class or of the class
  /// Nesting levels around it.
  std::vector<std::string> Parameters;
  unsigned Nesting = 0;
  /// For a parameter, the library classes or templates that it may be, "void",
  /// or "plain" for any type without a class of the user's inside.
  std::map<std::string, std::vector<std::string>> Where;
  /// Its "file:line:column".
  std::string Place;
  TestPlan Test;

  /// The counterpart, such as "std::vector"; LikeBase; or empty.
  std::string Like;
  /// Empty if they are the class's own first arguments.
  std::vector<TypeName> LikeArguments;
  Instability PointersLost;
  /// Sizes that the class keeps besides what its counterpart does.
  std::vector<std::string> State;
  /// What is true between any two calls.
  std::optional<Recipe> Holds;
  /// The first that matches a call counts.
  std::vector<MemberModel> Members, Helpers;
  /// A member of a name that Members lacks is as in the counterpart.
  bool RestIsSame = false;
  /// Const members whose results depend only on the object and the arguments.
  std::vector<std::string> Observers;
  /// What the model takes for granted; may be empty.
  std::string Assumes;

  bool isEmpty() const { return Like.empty() && Observers.empty(); }
};

/// The counterpart of a class that adds no state to its first base.
inline constexpr llvm::StringLiteral LikeBase = "base";

enum class Behaviour : std::uint8_t {
  Unknown,
  /// Its body is not followed.
  Opaque,
  /// Only reads arguments of built-in and library types.
  Reads,
  /// May run any code, as a signal does.
  CallsOut,
};

struct ModelFile {
  std::string Path;
  /// If there are any, what is declared outside the system headers is meant
  /// only if it lies below a folder of one of these names.
  std::vector<std::string> Folders;
  std::vector<ClassModel> Classes;
  /// By qualified name.
  std::map<std::string, Behaviour, std::less<>> Functions;
  /// By the macro that starts their section of a class or stands before them.
  std::map<std::string, Behaviour, std::less<>> Macros;
  TestPlan Test;
  /// All that the file says, without its comments and layout.
  std::string Contents;
};

/// An error starts with its "file:line:column: ".
llvm::Expected<ModelFile> readModelFile(llvm::StringRef Text,
                                        llvm::StringRef Path);
/// The same for models inside a configuration, which has the version.
llvm::Expected<ModelFile> readModels(llvm::yaml::Node &Root,
                                     const llvm::SourceMgr &Sources,
                                     llvm::StringRef Path);

/// What 'invar test-model' calls a class, a member or a function of a file.
std::string entryName(llvm::StringRef Place, llvm::StringRef Name);
/// The names of all that have a model.
std::vector<std::string> entriesOf(const ModelFile &File);

struct ShippedFile {
  /// Such as "boost.yaml".
  llvm::StringLiteral Name;
  llvm::StringLiteral Text;
};
/// The model files that are built into invar.
llvm::ArrayRef<ShippedFile> shippedFiles();

} // namespace invar::models

#endif
