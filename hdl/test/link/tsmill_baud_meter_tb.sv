// Training sets the period, also from a sender that is 2% off or leaves gaps; frames full of a slower square wave, and a
// sender that is too fast, change nothing. WIDTH chooses the period: 4, 5 or 6 cycles.
module tsmill_baud_meter_tb #(
    parameter int WIDTH = 8
);
  localparam int PERIOD = 4 + WIDTH / 4;

  wire clk, rst;
  wire [11:0] period;
  logic pin = 1'b1, line = 1'b1;
  int hundredths = 0;

  tsmill_bench bench (.*);
  tsmill_baud_meter #(.FIRST_PERIOD(9)) dut (.*);

  always @(posedge clk) line <= pin;

  // A cycle is 10 units of time, and 1000 of `length`.
  task automatic send(input logic [7:0] data, input int count, input int length, input int stop_bits);
    logic [10:0] bits;
    bits = {2'b11, data, 1'b0};
    repeat (count)
      for (int b = 0; b < 9 + stop_bits; b++) begin
        pin = bits[b];
        hundredths += length;
        #(hundredths / 100);
        hundredths %= 100;
      end
  endtask

  initial begin
    repeat (8) @(negedge clk);
    if (bench.stalls == 0) send(8'h55, 320, 2000, 1);
    bench.check("the first period", period, 9);

    send(8'h55, 320, PERIOD * (bench.stalls[0] ? 980 : 1020), bench.stalls[1] ? 2 : 1);
    bench.check("the trained period", period, PERIOD);

    // 0xEF falls every five bits.
    if (bench.stalls == 1)
      repeat (3) begin
        send(8'h03, 1, PERIOD * 1000, 1);
        send(8'hEF, 267, PERIOD * 1000, 1);
        send(8'h7E, 1, PERIOD * 1000, 1);
        bench.check("the period after a frame", period, PERIOD);
      end
    bench.pass();
  end
endmodule
