// A callback finding shows the calls that lead back.
// RUN: %exits 1 %invar check %s | FileCheck %s --implicit-check-not=warning:

class Tank;
struct Display {
  void refresh() { redraw(); }
  void redraw();
  const Tank *tank;
  int shown;
};

class [[invariant(full + empty == 10)]] Tank {
public:
  int size() const { return full + empty; }
  void fill() {
    ++full;
    // CHECK: [[@LINE+3]]:5: warning: 'fill' calls 'refresh' while
    // CHECK: note: 'refresh' calls 'redraw'
    // CHECK: note: 'size' runs on that Tank
    display->refresh();
    --empty;
  }

private:
  Display *display;
  int full = 0, empty = 10;
};

void Display::redraw() { shown = tank->size(); }
