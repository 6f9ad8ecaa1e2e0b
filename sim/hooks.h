// Included ahead of every file, Verilator's runtime too. By default the runtime prints to standard output, which
// carries the job's data, and ends the process on $finish, $stop or a failed assertion. hooks.cpp takes these over.
#pragma once

#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL
#define VL_PRINTF tsmill_print

int tsmill_print(const char* format, ...) __attribute__((format(printf, 1, 2)));
