// What 'invar test-model' does to a type, and what it then looks at.

#ifndef INVAR_MODELTEST_SUBJECT_H
#define INVAR_MODELTEST_SUBJECT_H

#include "llvm/Support/Error.h"

#include <map>
#include <string>
#include <vector>

namespace invar::modeltest {

/// C++ statements, which guard their own preconditions.
struct Operation {
  enum class Role : std::uint8_t {
    Step,
    /// Gives the objects their first contents, in every trial.
    Fill,
    /// Ends the program.
    End,
  };

  std::string Text;
  /// The library may choose the outcome, so a model need only allow it.
  bool Open = false;
  Role Is = Role::Step;
  /// In a borrowed subject, it was written for the class under test.
  bool Own = false;

  bool fills() const { return Is == Role::Fill; }
  bool ends() const { return Is == Role::End; }
};

/// A C++ expression whose value is a number.
struct Observation {
  std::string Text;
  bool Open = false;
  /// If not empty, Text is observed for each '@i' below this expression.
  std::string Count;
  /// As for an operation.
  bool Own = false;
};

/// In its texts, '@' and a letter stand for one of that letter's Choices. A
/// capital is drawn once for a trial, and a small letter at each use.
struct Subject {
  std::string Name;
  /// The standard classes that it tests as '@C'. A class that behaves as one of
  /// them gets the same operations.
  std::vector<std::string> Classes;
  std::vector<std::string> Includes;
  /// A condition for the preprocessor, without which the subject is left out.
  std::string Needs;
  /// For namespace scope; for the start of a trial; for before each operation.
  std::string Declarations, Start, Before;
  /// Follows Start, and defines what is tested.
  std::string Objects;
  std::map<char, std::vector<std::string>> Choices;
  std::vector<Operation> Operations;
  std::vector<Observation> Observations;
  /// All its operations are open.
  bool Open = false;
  /// Its operations were written for another class, so some may not compile.
  bool Borrowed = false;
};

/// Subjects, and the groups of lines that they share. docs/library.md has the
/// format of their files.
class Catalogue {
public:
  /// That of the standard library.
  static llvm::Expected<Catalogue> standard();

  /// Adds the groups and subjects of a file, and gives the subjects. They may
  /// use the groups so far. An error starts with its "file:line: ".
  llvm::Expected<std::vector<Subject>> read(llvm::StringRef Text,
                                            llvm::StringRef File);
  /// Adds a line of that format to a subject.
  llvm::Error addLine(llvm::StringRef Line, Subject &Into) const;

  std::vector<Subject> Subjects;

private:
  std::map<std::string, Subject, std::less<>> Groups;
};

/// Fails if a placeholder has no choices or stands for itself, or if there is
/// nothing to do or to observe.
llvm::Error checkComplete(const Subject &Tested);

} // namespace invar::modeltest

#endif
