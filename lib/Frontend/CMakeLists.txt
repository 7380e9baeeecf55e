invar_stage(Frontend InvarSupport InvarIR InvarLibrary ${CLANG_CPP_LIBRARY} LLVM)

# Clang's headers are most of the cost of every file here.
target_precompile_headers(InvarFrontend PRIVATE
  <clang/AST/ASTContext.h>
  <clang/AST/Attr.h>
  <clang/AST/DeclCXX.h>
  <clang/AST/DeclFriend.h>
  <clang/AST/DeclTemplate.h>
  <clang/AST/DynamicRecursiveASTVisitor.h>
  <clang/AST/ExprCXX.h>
  <clang/AST/StmtCXX.h>
  <clang/Frontend/CompilerInstance.h>
  <clang/Lex/Lexer.h>
  <clang/Lex/Preprocessor.h>
  <clang/Parse/Parser.h>
  <clang/Sema/Sema.h>)
# Without a timestamp in it, the precompiled header does not defeat ccache.
target_compile_options(InvarFrontend PRIVATE
  "$<$<CXX_COMPILER_ID:Clang>:SHELL:-Xclang -fno-pch-timestamp>")
