#include "IncompleteClauses.h"

#include "SilentAttempt.h"

#include "clang/Basic/DiagnosticSema.h"
#include "clang/Parse/Parser.h"
#include "clang/Sema/Lookup.h"
#include "clang/Sema/TemplateDeduction.h"

using namespace clang;

namespace invar {
namespace {

using Tokens = llvm::ArrayRef<Token>;

/// Behind a pointer, or as the argument of a template such as unique_ptr.
bool leadsToIncomplete(QualType Ty) {
  while (Ty->isPointerType() || Ty->isReferenceType())
    Ty = Ty->getPointeeType();
  const auto *Record = Ty->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  const auto *Instance =
      dyn_cast_or_null<ClassTemplateSpecializationDecl>(Record);
  if (!Instance)
    return Record && !Record->hasDefinition();
  return llvm::any_of(Instance->getTemplateArgs().asArray(),
                      [](const TemplateArgument &Given) {
                        return Given.getKind() == TemplateArgument::Type &&
                               leadsToIncomplete(Given.getAsType());
                      });
}

/// Splits at each token of a kind that is outside all brackets.
llvm::SmallVector<Tokens> split(Tokens Whole, tok::TokenKind Kind) {
  llvm::SmallVector<Tokens> Parts;
  std::size_t Start = 0;
  int Depth = 0;
  for (auto [At, Word] : llvm::enumerate(Whole)) {
    Depth += Word.isOneOf(tok::l_paren, tok::l_square, tok::l_brace);
    Depth -= Word.isOneOf(tok::r_paren, tok::r_square, tok::r_brace);
    if (Depth == 0 && Word.is(Kind)) {
      Parts.push_back(Whole.slice(Start, At - Start));
      Start = At + 1;
    }
  }
  Parts.push_back(Whole.drop_front(Start));
  return Parts;
}

class PartialParser {
public:
  PartialParser(Parser &Host, AttributeCapture &Capture, const OldFunction &Old,
                const Attachment &Clause)
      : Host(Host), Actions(Host.getActions()), AST(Actions.Context),
        Capture(Capture), Old(Old), Clause(Clause) {}

  std::optional<Annotation> parse();

private:
  llvm::SmallVector<NamedDecl *> namesIn(Tokens Text);
  std::optional<Annotation> attempt(Tokens Text, bool &Incomplete);
  llvm::SmallVector<Expr *> fieldsReadBy(Tokens Text);

  Parser &Host;
  Sema &Actions;
  ASTContext &AST;
  AttributeCapture &Capture;
  const OldFunction &Old;
  const Attachment &Clause;
};

/// What the identifiers mean that are no members of another object.
llvm::SmallVector<NamedDecl *> PartialParser::namesIn(Tokens Text) {
  llvm::SmallVector<NamedDecl *> Found;
  for (auto [At, Word] : llvm::enumerate(Text)) {
    if (Word.isNot(tok::identifier) ||
        (At > 1 && Text[At - 1].isOneOf(tok::period, tok::arrow) &&
         Text[At - 2].isNot(tok::kw_this)))
      continue;
    for (auto *Level = cast<DeclContext>(Clause.Owner); Level;
         Level = Level->getParent()) {
      if (!isa<CXXRecordDecl>(Level) && !Level->isFileContext())
        continue;
      LookupResult Meanings(Actions, Word.getIdentifierInfo(),
                            Word.getLocation(), Sema::LookupOrdinaryName);
      Meanings.suppressDiagnostics();
      if (Actions.LookupQualifiedName(Meanings, Level)) {
        Found.push_back(Meanings.begin()->getUnderlyingDecl());
        break;
      }
    }
  }
  return Found;
}

std::optional<Annotation> PartialParser::attempt(Tokens Text,
                                                 bool &Incomplete) {
  WrittenAttribute Part = *Clause.Written;
  Part.Arguments = Text;
  Attachment Placed = Clause;
  Placed.Written = &Part;
  const SilentAttempt Silent(Actions.Diags);
  sema::TemplateDeductionInfo Info(Part.Where);
  const Sema::SFINAETrap Trap(Actions, Info);
  std::optional<Annotation> Parsed = parseClause(Host, Capture, Old, Placed);
  Incomplete =
      Info.hasSFINAEDiagnostic() &&
      llvm::is_contained<unsigned>(
          {diag::err_incomplete_member_access, diag::err_incomplete_type,
           diag::err_incomplete_nested_name_spec,
           diag::err_typecheck_incomplete_tag,
           diag::err_subscript_incomplete_or_sizeless_type,
           diag::err_typecheck_arithmetic_incomplete_or_sizeless_type,
           diag::err_sizeof_alignof_incomplete_or_sizeless_type},
          Info.peekSFINAEDiagnostic().second.getDiagID());
  return Trap.hasErrorOccurred() || Silent.failed() ? std::nullopt : Parsed;
}

/// Empty if a conjunct may read more than the fields of its own object.
llvm::SmallVector<Expr *> PartialParser::fieldsReadBy(Tokens Text) {
  const auto *Class = dyn_cast<CXXRecordDecl>(Clause.Owner);
  if (!Class)
    return {};
  llvm::SetVector<FieldDecl *> Fields;
  bool Whole = false;
  for (auto [At, Word] : llvm::enumerate(Text))
    Whole |= Word.is(tok::kw_this) &&
             (At + 1 == Text.size() || Text[At + 1].isNot(tok::arrow));
  for (NamedDecl *Named : namesIn(Text)) {
    if (const auto *Global = dyn_cast<VarDecl>(Named);
        Global && !Global->getType().isConstQualified())
      return {};
    if (auto *Member = dyn_cast<FieldDecl>(Named))
      Fields.insert(Member);
    Whole |= isa<IndirectFieldDecl>(Named) ||
             isa_and_nonnull<CXXMethodDecl>(Named->getAsFunction());
  }
  if (Whole) {
    Fields.insert_range(Class->fields());
    Class->forallBases([&](const CXXRecordDecl *Base) {
      Fields.insert_range(Base->fields());
      return true;
    });
  }
  Expr *This = CXXThisExpr::Create(
      AST, Text.front().getLocation(),
      AST.getPointerType(AST.getCanonicalTagType(Class)), /*IsImplicit=*/true);
  llvm::SmallVector<Expr *> Reads;
  for (FieldDecl *Member : Fields)
    Reads.push_back(MemberExpr::CreateImplicit(
        AST, This, /*IsArrow=*/true, Member,
        Member->getType().getNonReferenceType(), VK_LValue, OK_Ordinary));
  return Reads;
}

std::optional<Annotation> PartialParser::parse() {
  const WrittenAttribute &Written = *Clause.Written;
  auto Hides = [](const NamedDecl *Named) {
    return isa<FieldDecl>(Named) &&
           leadsToIncomplete(cast<FieldDecl>(Named)->getType());
  };
  if (Clause.Loop || cast<DeclContext>(Clause.Owner)->isDependentContext() ||
      llvm::none_of(namesIn(Written.Arguments), Hides))
    return std::nullopt;

  Annotation Result{.Where = Written.Where};
  Tokens Text = Written.Arguments;
  if (const auto Parts = split(Text, tok::comma);
      Parts.size() == 2 && Parts[1].size() == 1 &&
      Parts[1][0].is(tok::string_literal)) {
    Result.Tag = llvm::StringRef(Actions.PP.getSpelling(Parts[1][0]))
                     .drop_front()
                     .drop_back();
    Text = Parts[0];
  }
  // Each conjunct would have a result variable of its own.
  const bool Splits = split(Text, tok::pipepipe).size() == 1 &&
                      split(Text, tok::colon).size() == 1;
  bool Any = false;
  for (const Tokens Conjunct : split(Text, Splits ? tok::ampamp : tok::eof)) {
    bool Incomplete = false;
    const std::optional<Annotation> Parsed = attempt(Conjunct, Incomplete);
    if (!Parsed && !Incomplete)
      return std::nullopt;
    Any |= !Parsed;
    Expr *Next = Parsed ? const_cast<Expr *>(Parsed->Condition)
                        : RecoveryExpr::Create(AST, AST.BoolTy,
                                               Conjunct.front().getLocation(),
                                               Conjunct.back().getLocation(),
                                               fieldsReadBy(Conjunct));
    if (Result.Condition)
      Next = BinaryOperator::Create(
          AST, const_cast<Expr *>(Result.Condition), Next, BO_LAnd, AST.BoolTy,
          VK_PRValue, OK_Ordinary, Conjunct.front().getLocation(), {});
    Result.Condition = Next;
  }
  return Any ? std::optional(Result) : std::nullopt;
}

} // namespace

std::optional<Annotation> parseAroundIncompleteTypes(Parser &Parser,
                                                     AttributeCapture &Capture,
                                                     const OldFunction &Old,
                                                     const Attachment &Clause) {
  return PartialParser(Parser, Capture, Old, Clause).parse();
}

} // namespace invar
