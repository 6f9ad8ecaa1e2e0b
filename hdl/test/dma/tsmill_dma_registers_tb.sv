// Each address reaches its own register, and no news is lost to an acknowledgement.
module tsmill_dma_registers_tb #(
    parameter int WIDTH = 8
);
  localparam int ADDRESS = 12, INTERRUPT = 'h108;

  wire clk, rst, irq;
  wire [1:0] channel_set;
  wire [63:0] channel_values = 64'h33333333_22222222;
  logic news = 1'b0;
  logic [1:0] reached;
  int rises = 0;

  tsmill_bench bench (.*);
  `include "tsmill_dma_bench_registers.svh"
  tsmill_dma_registers dut (.set_bit(set_value[0]), .*);

  always @(posedge clk) reached <= channel_set;
  always @(posedge irq) rises++;

  task automatic tell;
    @(negedge clk) news = 1'b1;
    @(negedge clk) news = 1'b0;
  endtask

  initial begin
    wait (!rst);
    check_register(INTERRUPT, 0);
    tell();
    for (int window = 0; window < 16; window++)
      for (int offset = 0; offset < 16; offset += 4) begin
        set(256 * window + offset, 256 * window + offset != INTERRUPT);
        bench.check("the channels reached", reached, {window == 3, window == 2});
        if (window != 1) check_register(256 * window + offset, window / 2 == 1 ? window * 'h11111111 : 0);
      end
    check_register('h100, "AMDT");
    check_register('h104, 1);
    check_register(INTERRUPT, 1);
    check_register('h10C, 0);

    // News from a cycle before an acknowledgement on gives a new rise.
    for (int lag = -2; lag <= 1; lag++) begin
      tell();
      repeat (3) @(negedge clk);
      rises = 0;
      fork
        begin
          repeat (2) @(negedge clk);
          set(INTERRUPT, 1);
        end
        begin
          repeat (2 + lag) @(negedge clk);
          tell();
        end
      join
      repeat (3) @(negedge clk);
      bench.check("rises, irq", {rises, irq}, lag < -1 ? 0 : 3);
    end
    bench.pass();
  end
endmodule
