// Sends the beats that put() and put_word() have queued, with gaps. The data is X while valid is low.
module tsmill_bench_source #(
    parameter int BITS = 8,
    parameter int SEED = 1,
    parameter int CAPACITY = 1 << 16
) (
    input wire clk,
    input wire rst,

    output logic [BITS-1:0] data,
    output logic            valid = 1'b0,
    input  wire             ready
);
  logic [BITS-1:0] beats[CAPACITY];
  int queued = 0, offered = 0;
  wire stall;

  tsmill_bench_stalls #(.SIDE(0), .SEED(SEED)) stalls (.clk, .stall);

  always @(posedge clk)
    if (!rst && (ready || !valid)) begin
      valid <= 1'b0;
      data  <= 'x;
      if (offered < queued && !stall) begin
        valid <= 1'b1;
        data  <= beats[offered%CAPACITY];
        offered++;
      end
    end

  task automatic put(input logic [BITS-1:0] beat);
    if (queued - offered == CAPACITY) $fatal(1, "the source's queue is full");
    beats[queued%CAPACITY] = beat;
    queued++;
  endtask

  // Queues a little-endian word as 64 / BITS beats.
  task automatic put_word(input logic [63:0] word);
    for (int low = 0; low < 64; low += BITS) put(word >> low);
  endtask

  // Returns once every queued beat has been taken.
  task automatic flush;
    do @(negedge clk); while (offered < queued || valid);
  endtask
endmodule
