// Unknown code takes the object as a const library base.
// expect: proved
#include <string>
struct [[invariant(!empty())]] Name : std::string {
  Name() : std::string("a") {}
  Name(const Name &) = default;
  Name &operator=(const Name &) = default;
};
struct Editor { virtual void edit(const std::string &) = 0; };
void run(Editor &editor, Name &name) { editor.edit(name); }
