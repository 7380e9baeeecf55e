# Formatting with fmt, and logging with spdlog.
version: 1
folders: [fmt, spdlog]

functions:
  fmt::format: reads
  fmt::formatted_size: reads
  fmt::print: reads
  fmt::to_string: reads
  fmt::join: reads
  fmt::runtime: reads
  fmt::ptr: reads
  fmt::arg: reads
  fmt::sprintf: reads
  fmt::printf: reads
  fmt::fprintf: reads
  spdlog::log: reads
  spdlog::trace: reads
  spdlog::debug: reads
  spdlog::info: reads
  spdlog::warn: reads
  spdlog::error: reads
  spdlog::critical: reads
  spdlog::should_log: reads
  spdlog::default_logger_raw: reads
  spdlog::default_logger: reads
  spdlog::get: reads
  spdlog::logger::log: reads
  spdlog::logger::trace: reads
  spdlog::logger::debug: reads
  spdlog::logger::info: reads
  spdlog::logger::warn: reads
  spdlog::logger::error: reads
  spdlog::logger::critical: reads
  spdlog::logger::should_log: reads
  spdlog::logger::flush: reads

test:
  include: [fmt/format.h, fmt/printf.h, spdlog/spdlog.h, string, vector]
  start: >
    int n = @v; std::string text = @s; std::vector<int> all{@v, @v};
    spdlog::logger &log = *spdlog::default_logger_raw();
  observations: [n, text.size(), all.size(), "all[1]"]
  operations:
    - r = fmt::format("{} {} {}", n, text, fmt::join(all, ",")).size();
    - r = fmt::formatted_size("{}", fmt::ptr(&n)) + fmt::to_string(n).size();
    - fmt::print(fmt::runtime("{it}"), fmt::arg("it", text));
    - r = fmt::sprintf("%d", n).size() + fmt::printf("%s", text) + fmt::fprintf(stderr, "%d", n);
    - spdlog::log(spdlog::level::info, "{}", n); spdlog::trace("{}", n); spdlog::debug("{}", text); spdlog::info(text);
    - spdlog::warn("{}", n); spdlog::error("{}", text); spdlog::critical(text);
    - log.log(spdlog::level::info, "{}", n); log.trace("{}", n); log.debug("{}", text); log.info(text);
    - log.warn("{}", n); log.error("{}", text); log.critical(text); log.flush();
    - r = spdlog::should_log(spdlog::level::info) + 2 * log.should_log(spdlog::level::trace);
    - r = spdlog::default_logger() == spdlog::get(text);
