# Formatting with fmt, and logging with spdlog.
version: 1
folders: [fmt, spdlog]

functions:
  fmt::format: reads
  fmt::formatted_size: reads
  fmt::print: reads
  fmt::println: reads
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
