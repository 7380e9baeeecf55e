// Collects our attributes and what each stands on, while the compiler parses.

#ifndef INVAR_FRONTEND_ANNOTATIONS_ATTRIBUTECAPTURE_H
#define INVAR_FRONTEND_ANNOTATIONS_ATTRIBUTECAPTURE_H

#include "AttributeScanner.h"

#include "clang/Lex/Pragma.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

namespace clang {
class Decl;
class NamedDecl;
class ParsedAttr;
class Sema;
class Stmt;
} // namespace clang

namespace invar {

/// An attribute in its place.
struct Attachment {
  const WrittenAttribute *Written = nullptr;
  /// A class or a function; for a loop, the function around it.
  clang::NamedDecl *Owner = nullptr;
  const clang::Stmt *Loop = nullptr;
  /// What the attribute can see of each enclosing block, outermost first.
  std::vector<std::vector<clang::NamedDecl *>> Blocks;
};

/// Clang's attribute handlers are shared by all compilations of a process. To
/// be found by them, this poses as the handler of a pragma that cannot be
/// spelled, and so belongs to the preprocessor.
class AttributeCapture : public clang::PragmaHandler {
public:
  static AttributeCapture &install(clang::Preprocessor &PP);
  /// Null if none is installed.
  static AttributeCapture *find(clang::Preprocessor &PP);

  void attach(clang::Sema &Actions, const clang::ParsedAttr &Attribute,
              clang::Decl &Subject);
  void attach(clang::Sema &Actions, const clang::ParsedAttr &Attribute,
              clang::Stmt &Subject);
  /// Adds an annotation that is not in the source.
  void attach(WrittenAttribute Attribute, clang::NamedDecl &Owner);

  /// Captures the attributes within a clause that is about to be parsed.
  void scan(llvm::MutableArrayRef<clang::Token> Tokens);

  /// Reports each attribute that has found no place.
  void reportUnattached(clang::Sema &Actions) const;

  const std::deque<WrittenAttribute> &written() const { return Written; }
  /// Grows while clauses are parsed, if their lambdas have attributes.
  const std::deque<Attachment> &attachments() const { return Attachments; }

private:
  AttributeCapture();
  void HandlePragma(clang::Preprocessor &, clang::PragmaIntroducer,
                    clang::Token &) override {}

  const WrittenAttribute *claim(clang::Sema &Actions,
                                const clang::ParsedAttr &Attribute);
  void add(clang::Sema &Actions, const WrittenAttribute &Attribute,
           clang::NamedDecl &Owner, const clang::Stmt *Loop);
  void excusePrivateFields();

  std::deque<WrittenAttribute> Written;
  std::deque<Attachment> Attachments;
  AttributeScanner Scanner{Written};
  llvm::DenseSet<const WrittenAttribute *> Claimed;
  /// The first Indexed of Written, by their name and their last token.
  llvm::DenseMap<clang::SourceLocation, const WrittenAttribute *> ByPlace;
  std::size_t Indexed = 0;
  /// Null until something is attached.
  clang::Sema *Compiler = nullptr;
};

} // namespace invar

#endif
