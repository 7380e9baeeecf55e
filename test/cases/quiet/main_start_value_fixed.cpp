// Only 'main' names the global, so it has its first value there.
// expect: proved
static int opened = 0;
[[post(r: r == 1)]] int main() { return ++opened; }
