// Stalls at random if bit SIDE of +stalls is set, in spells of none, few, half and most cycles.
module tsmill_bench_stalls #(
    parameter int SIDE = 0,
    parameter int SEED = 1
) (
    input  wire  clk,
    output logic stall = 1'b0
);
  int stalls, seed, eighths = 4;

  initial begin
    if (!$value$plusargs("stalls=%d", stalls)) stalls = 0;
    seed = 16 * SEED + 4 * stalls + SIDE;
  end

  always @(posedge clk)
    if (stalls[SIDE]) begin
      if ({$random(seed)} % 61 == 0) eighths = 16'h0147 >> 4 * ({$random(seed)} % 4) & 15;
      stall <= {$random(seed)} / 256 % 8 < eighths;
    end
endmodule
