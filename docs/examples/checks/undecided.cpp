void log(const char *text);

class [[invariant(sent == acked)]] Channel {
public:
  void send() {
    ++sent;
    log("sent");
    ++acked;
  }

private:
  unsigned sent = 0, acked = 0;
};
