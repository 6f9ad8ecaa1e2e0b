// Turns every way in which the Verilog can end the simulation into an exception, which library.cpp catches.
#include <cstdarg>
#include <cstdio>
#include <stdexcept>
#include <string>
#include <utility>

#include "verilated.h"

namespace {

// What a failed assertion, $error or $fatal has printed on its way to vl_stop.
thread_local std::string last_error;

[[noreturn]] void fail_at(const char* file, int line, const std::string& cause) {
  const bool located = file != nullptr && *file != '\0';
  throw std::runtime_error(located ? cause + " at " + file + ":" + std::to_string(line) : cause);
}

}  // namespace

int tsmill_print(const char* format, ...) {
  char buffer[4096];
  va_list arguments;
  va_start(arguments, format);
  const int length = std::vsnprintf(buffer, sizeof buffer, format, arguments);
  va_end(arguments);

  const std::string text = buffer;
  const std::string mark = "%Error: ";
  if (const size_t at = text.find(mark); at != std::string::npos) {
    last_error = text.substr(at + mark.size());
    last_error.erase(last_error.find_last_not_of('\n') + 1);
  } else {
    std::fputs(buffer, stderr);
  }
  return length;
}

void vl_finish(const char* file, int line, const char*) { fail_at(file, line, "$finish"); }

void vl_stop(const char* file, int line, const char*) {
  if (!last_error.empty()) throw std::runtime_error(std::exchange(last_error, ""));
  fail_at(file, line, "$stop");
}

void vl_fatal(const char* file, int line, const char*, const char* message) { fail_at(file, line, message); }
