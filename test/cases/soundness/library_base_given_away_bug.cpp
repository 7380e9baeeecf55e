// Unknown code takes the object as its library base, which the clause reads.
// expect: violated run
#include <string>
struct [[invariant(!empty())]] Name : std::string {
  Name() : std::string("a") {}
  Name(const Name &) = default;
  Name &operator=(const Name &) = default;
};
struct Editor { virtual void edit(std::string &) = 0; };
void run(Editor &editor, Name &name) { editor.edit(name); }
