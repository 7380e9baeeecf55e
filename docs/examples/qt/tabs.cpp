#include "tabs.h"

void Tabs::open(const QString &title) {
  titles.append(title);
  current = titles.size() - 1;
  emit changed(titles.size());
}

void Tabs::closeLast() {
  if (titles.isEmpty())
    return;
  titles.removeLast();
  if (current == titles.size())
    --current;
  emit changed(titles.size());
}
