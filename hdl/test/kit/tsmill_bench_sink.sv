// Takes beats under back-pressure and keeps them for take() and check(). It fails the bench if valid is unknown, or if
// a stalled beat changes or is withdrawn (AMBA AXI4-Stream, 2.2.1). It sometimes waits for valid, as a sink may.
module tsmill_bench_sink #(
    parameter int BITS = 8,
    parameter int SEED = 1,
    parameter int CAPACITY = 1 << 16
) (
    input wire clk,
    input wire rst,

    input  wire  [BITS-1:0] data,
    input  wire             valid,
    output logic            ready = 1'b0
);
  logic [BITS-1:0] beats[CAPACITY];
  logic [BITS-1:0] stalled_data;
  logic stalled = 1'b0;
  int received = 0, taken = 0;
  wire stall;

  tsmill_bench_stalls #(.SIDE(1), .SEED(SEED)) stalls (.clk, .stall);

  always @(posedge clk) begin
    if (!rst) begin
      if (valid !== 1'b0 && valid !== 1'b1) $fatal(1, "valid is unknown");
      if (stalled && (!valid || data !== stalled_data)) $fatal(1, "beat %0d changed while stalled", received);
      if (valid && ready) begin
        if (received - taken == CAPACITY) $fatal(1, "the sink's queue is full");
        beats[received%CAPACITY] = data;
        received++;
      end
    end
    stalled <= !rst && valid && !ready;
    stalled_data <= data;
    ready <= !stall && (ready || valid === 1'b1 || received == 0);
  end

  // Waits for the next beat.
  task automatic take(output logic [BITS-1:0] beat);
    wait (taken < received);
    beat = beats[taken%CAPACITY];
    taken++;
  endtask

  // Waits for the next 64 / BITS beats, a little-endian word.
  task automatic take_word(output logic [63:0] word);
    logic [BITS-1:0] beat;
    word = '0;
    for (int low = 0; low < 64; low += BITS) begin
      take(beat);
      word |= 64'(beat) << low;
    end
  endtask

  task automatic check(input logic [BITS-1:0] expected);
    logic [BITS-1:0] beat;
    take(beat);
    if (beat !== expected) $fatal(1, "beat %0d is %h, not %h", taken - 1, beat, expected);
  endtask

  task automatic check_word(input logic [63:0] expected);
    logic [63:0] word;
    take_word(word);
    if (word !== expected) $fatal(1, "the word that ends with beat %0d is %h, not %h", taken - 1, word, expected);
  endtask

  // Checks that nothing more comes.
  task automatic check_quiet;
    repeat (100) @(negedge clk);
    if (taken != received || valid) $fatal(1, "there is more after beat %0d", taken - 1);
  endtask
endmodule
