// An initializer changes the global before 'main' starts.
// expect: violated main
static int opened = 0;
int first = ++opened;
[[post(r: r == 1)]] int main() { return ++opened; }
