// A read gives what was last written and holds it. A read that meets a write gives neither value.
module tsmill_ram_tb #(
    parameter int WIDTH = 8
);
  localparam int BITS = 8 * WIDTH, DEPTH = 16;

  wire clk, rst;
  logic write, read;
  logic [3:0] write_address, read_address;
  logic [BITS-1:0] write_data, expected, model[DEPTH];
  wire [BITS-1:0] read_data;

  tsmill_bench bench (.*);
  tsmill_ram #(BITS, DEPTH) dut (.*);

  initial begin
    repeat (1000) begin
      @(negedge clk);
      bench.check("read_data", read_data, expected);
      {write, read, write_address, read_address} = $random;
      write_data = {$random, $random};
      if (read) expected = write && write_address == read_address ? ~write_data : model[read_address];
      if (write) model[write_address] = write_data;
    end
    bench.pass();
  end
endmodule
