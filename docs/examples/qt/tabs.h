#pragma once

#include <QObject>
#include <QStringList>

#ifdef Q_MOC_RUN
#define INVARIANT(...)
#else
#define INVARIANT(...) [[invar::invariant(__VA_ARGS__)]]
#endif

class INVARIANT(current >= -1 && current < titles.size()) Tabs : public QObject {
  Q_OBJECT

public slots:
  void open(const QString &title);
  void closeLast();

signals:
  void changed(int count);

private:
  QStringList titles;
  qsizetype current = -1;
};
