// The first fault stays, a stop waits for what is in flight, and the rings move only while the channel is stopped.
module tsmill_dma_control_tb #(
    parameter int WIDTH = 8
);
  localparam int ADDRESS = 8;
  localparam int CONTROL = 0, STATE = 4, LOW = 8, HIGH = 12, INPUT_POSTED = 16, INPUT_DONE = 20, OUTPUT_POSTED = 24;

  wire clk, rst, run, clear, halted;
  wire [51:0] page;
  wire [7:0] input_posted, output_posted;
  logic [3:0] faults = 0;
  logic in_flight = 1'b0, input_done = 1'b0;
  int halts = 0;

  tsmill_bench bench (.*);
  `include "tsmill_dma_bench_registers.svh"
  tsmill_dma_control dut (
      .bad_descriptor(faults[0]), .descriptor_error(faults[1]), .read_error(faults[2]), .write_error(faults[3]), .*
  );

  always @(posedge clk) halts += halted === 1'b1;

  task automatic check_state(input int state);
    check_register(STATE, state);
    bench.check("run, clear", {run, clear}, {state == 1, state == 0});
  endtask

  initial begin
    wait (!rst);
    check_state(0);
    set(LOW, 'h12345FFF);
    set(HIGH, 'hFEDCBA98);
    for (int fault = 0; fault < 4; fault++) begin
      set(INPUT_POSTED, 5);
      for (int address = INPUT_POSTED; address <= OUTPUT_POSTED; address += 4) check_register(address, 0);
      set(CONTROL, 1);
      check_state(1);
      set(LOW, 0);
      set(HIGH, 0);
      set(INPUT_POSTED, 'h1A1);
      input_done = 1'b1;
      set(OUTPUT_POSTED, 'h1B2);
      input_done = 1'b0;
      check_register(LOW, 'h12345000);
      check_register(HIGH, 'hFEDCBA98);
      check_register(INPUT_POSTED, 'hA1);
      check_register(INPUT_DONE, 2);
      check_register(OUTPUT_POSTED, 'hB2);
      bench.check("page", page, 52'hFEDCBA9812345);
      bench.check("posted", {input_posted, output_posted}, 'hA1B2);

      // What a failed read of a descriptor brings is bad too, but that is not the cause.
      @(negedge clk) {in_flight, faults} = 5'h10 | 1 << fault | fault == 1;
      @(negedge clk) faults = '1;
      set(CONTROL, 1);
      check_state(3 + fault);
      set(CONTROL, 0);
      set(CONTROL, 1);
      check_state(2);
      bench.check("halts", halts, 2 * fault + 1);
      @(negedge clk) {in_flight, faults} = '0;
      check_state(0);
      set(CONTROL, 0);
      check_state(0);
      bench.check("halts", halts, 2 * fault + 2);
    end
    bench.pass();
  end
endmodule
