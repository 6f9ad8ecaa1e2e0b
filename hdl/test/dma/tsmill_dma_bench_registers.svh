// Reaches the registers of a block whose addresses have ADDRESS bits.
logic setting = 1'b0;
logic [ADDRESS-1:0] set_address, get_address;
logic [31:0] set_value;
wire [31:0] get_value;

task automatic set(input int address, input logic [31:0] value);
  @(negedge clk) {setting, set_address, set_value} = {1'b1, ADDRESS'(address), value};
  @(negedge clk) setting = 1'b0;
endtask

task automatic check_register(input int address, input logic [31:0] expected);
  @(negedge clk) get_address = address;
  #1 if (get_value !== expected) $fatal(1, "register %0h is %0h, not %0h", address, get_value, expected);
endtask

task automatic await_register(input int address, input logic [31:0] expected);
  get_address = address;
  do @(negedge clk); while (get_value !== expected);
endtask
