// Each PID keeps a slot of its own until the table is cleared, whatever collides, and a full table says so.
`include "tsmill_demux.svh"

module tsmill_demux_slots_tb #(
    parameter int WIDTH = 8
);
  localparam int SLOTS = 2 * WIDTH;

  wire clk, rst, s_clear, s_valid, s_ready, done, found, free;
  wire [12:0] s_pid, index;
  wire [`TSMILL_SLOT_BITS-1:0] slot;
  logic [`TSMILL_SLOT_BITS-1:0] stored;
  logic store = 1'b0;
  logic [SLOTS-1:0] taken;

  tsmill_bench bench (.*);
  tsmill_bench_source #(14) source (.clk, .rst, .data({s_clear, s_pid}), .valid(s_valid), .ready(s_ready));
  tsmill_demux_slots #(SLOTS) dut (.*);

  // Pairs of these differ only in the highest bit.
  function automatic logic [12:0] pid(input int i);
    pid = i % 2 * 'h1000 + i / 2 * 'h111;
  endfunction

  task automatic look_up(input int i, input logic is_found, input logic is_free);
    source.put({1'b0, pid(i)});
    do @(negedge clk); while (!done);
    repeat (bench.stalls) @(negedge clk);
    bench.check("found and free", {found, free}, {is_found, is_free});
  endtask

  initial begin
    for (int round = 0; round < 2; round++) begin
      taken = '0;
      for (int i = 0; i < SLOTS; i++) begin
        look_up(i, 0, 1);
        bench.check("a new slot, and whether it is taken", {slot, taken[index]}, 0);
        taken[index] = 1'b1;
        {store, stored} = {1'b1, `TSMILL_SLOT_BITS'(~i)};
        @(negedge clk) store = 1'b0;
      end
      look_up(SLOTS, 0, 0);
      for (int i = 0; i < SLOTS; i++) begin
        look_up(i, 1, 0);
        bench.check("the slot", `TSMILL_SLOT_BITS'(slot ^ i), {`TSMILL_SLOT_BITS{1'b1}});
      end
      source.put('1);
    end
    bench.pass();
  end
endmodule
