// The Verilated tsmill_core with its clock and its instruments.
// The build defines TSMILL_TRACE and TSMILL_COVERAGE as 0 or 1.
#pragma once

#include <memory>
#include <optional>

#include "Vcore.h"
#include "context.h"
#include "simulation.h"
#if TSMILL_TRACE
#include "verilated_vcd_c.h"
#endif
#if TSMILL_COVERAGE
#include "verilated_cov.h"
#endif

void Vcore___024root___eval(Vcore___024root* root);

class Core {
 public:
  // A seed gives every register and memory a random initial state.
  explicit Core(std::optional<uint64_t> seed)
      : context_(make_context(seed, TSMILL_TRACE)), model_(context_.get(), "") {}

  ~Core() { enter(); }

  Vcore* operator->() { return &model_; }

  // Verilator finds the context through the thread.
  void enter() { Verilated::threadContextp(context_.get()); }

  void check_assertions(bool on) { context_->assertOn(on); }

  uint64_t cycle() const { return cycle_; }

  // A cycle is: set the inputs, settle(), read the outputs, rise().
  void settle() {
    model_.clk = 0;
    evaluate();
    dump(0);
  }

  void rise() {
    model_.clk = 1;
    evaluate();
    dump(kPeriod / 2);
    ++cycle_;
  }

  void tick() {
    settle();
    rise();
  }

  void record(const Recording& recording) {
    recording_ = recording;
#if TSMILL_TRACE
    model_.trace(&waveform_, 99);
    waveform_.open(recording.file.c_str());
#endif
  }

  // What the arbitrary state before the first reset has reached is not covered.
  void forget_coverage() {
#if TSMILL_COVERAGE
    context_->coveragep()->zero();
#endif
  }

  void finish_recording() {
#if TSMILL_TRACE
    waveform_.close();
#endif
#if TSMILL_COVERAGE
    context_->coveragep()->write(recording_.file.c_str());
#endif
  }

 private:
  static constexpr uint64_t kPeriod = 10;  // In ns, as org.tsmill.sim.SimDevice reports it

  // Once the model is started, eval_step() adds only the upkeep of threads and waveforms: a fifth of a cycle's time.
  void evaluate() {
    if (TSMILL_TRACE || cycle_ == 0) {
      model_.eval_step();
    } else {
      Vcore___024root___eval(model_.rootp);
    }
  }

  void dump([[maybe_unused]] uint64_t phase) {
#if TSMILL_TRACE
    if (cycle_ >= recording_.first_cycle && cycle_ < recording_.end_cycle) waveform_.dump(cycle_ * kPeriod + phase);
#endif
  }

  std::unique_ptr<VerilatedContext> context_;
  Vcore model_;
  uint64_t cycle_ = 0;
  Recording recording_;
#if TSMILL_TRACE
  VerilatedVcdC waveform_;
#endif
};
