// Serves a customer even when none is waiting.

#include "queue.h"

void Queue::arrive() { ++issued; }

void Queue::serve() { ++served; }
