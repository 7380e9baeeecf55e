#include "StreamBuffers.h"

#include "invar/Library/Families.h"

namespace invar::lowering {
namespace {

bool isNamed(const CXXRecordDecl &Record, StringRef Names) {
  return Record.isInStdNamespace() && Record.getIdentifier() &&
         library::isAmong(Record.getName(), Names);
}

/// Whether it is, or derives from, a standard class with one of these names.
bool isOneOf(const CXXRecordDecl *Record, StringRef Names) {
  return Record &&
         (isNamed(*Record, Names) ||
          (Record->hasDefinition() &&
           llvm::any_of(Record->bases(), [&](const CXXBaseSpecifier &Base) {
             return isOneOf(Base.getType()->getAsCXXRecordDecl(), Names);
           })));
}

/// A library's buffer for a device of the user's runs the user's code too.
bool runsUserCode(const CXXRecordDecl &Record, UnitLowering &Host) {
  if (Host.isUserCode(Record))
    return true;
  const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(&Record);
  return Instance &&
         llvm::any_of(Instance->getTemplateArgs().asArray(),
                      [&](const TemplateArgument &Each) {
                        const CXXRecordDecl *Given =
                            Each.getKind() == TemplateArgument::Type
                                ? Each.getAsType()->getAsCXXRecordDecl()
                                : nullptr;
                        return Given && runsUserCode(*Given, Host);
                      });
}

bool hasOwnBuffer(UnitLowering &Host, const ASTContext &AST) {
  if (!Host.HasOwnStreamBuffer)
    Host.HasOwnStreamBuffer =
        llvm::any_of(AST.getTypes(), [&](const clang::Type *Each) {
          const CXXRecordDecl *Record =
              isa<RecordType>(Each) ? Each->getAsCXXRecordDecl() : nullptr;
          return Record && !Record->isDependentType() &&
                 isOneOf(Record, "basic_streambuf") &&
                 runsUserCode(*Record, Host);
        });
  return *Host.HasOwnStreamBuffer;
}

constexpr StringRef Users =
    "basic_istream basic_ostream istream_iterator ostream_iterator "
    "istreambuf_iterator ostreambuf_iterator";

bool readsOrWrites(const CallSite &Site) {
  const FunctionDecl &Callee = *Site.Callee;
  if (const auto *Method = dyn_cast<CXXMethodDecl>(&Callee)) {
    if (isNamed(*Method->getParent(), "basic_streambuf"))
      return Method->getIdentifier() &&
             !library::isAmong(Method->getName(),
                               "eback gptr egptr gbump setg pbase pptr epptr "
                               "pbump setp getloc swap");
    if (isNamed(*Method->getParent(), Users) &&
        !isa<CXXConstructorDecl, CXXDestructorDecl>(Method))
      return true;
  }
  return llvm::any_of(Site.Arguments, [](const Actual &Passed) {
    return isOneOf(Passed.Ty->getAsCXXRecordDecl(), Users);
  });
}

} // namespace

void emitBufferCallbacks(const CallSite &Site, UnitLowering &Host,
                         Builder &Code) {
  const ASTContext &AST = Site.Callee->getASTContext();
  bool GivesBuffer = false;
  for (const Actual &Passed : Site.Arguments)
    if (Passed.Ty->isPointerType() && Passed.How == Category::Value &&
        isOneOf(Passed.Ty->getPointeeCXXRecordDecl(), "basic_streambuf") &&
        hasOwnBuffer(Host, AST)) {
      GivesBuffer = true;
      Code.emit(stmt::Publish{{Passed.Value, Host.type(Passed.Ty)}});
    }
  if (GivesBuffer)
    Code.emit(stmt::Disclose{"a file that does not see the class of a stream "
                             "buffer does no input or output through it"});
  if (!readsOrWrites(Site) || !hasOwnBuffer(Host, AST))
    return;
  Code.branch(Code.choose(Host.Unit.boolType(),
                          "the stream may have a buffer of the program's own, "
                          "whose overrides it calls"),
              [&] {
                stmt::Call Overrides{nullptr, stmt::Dispatch::Indirect};
                Overrides.Spelling = "the buffer of a stream";
                Code.emit(std::move(Overrides));
              });
}

} // namespace invar::lowering
