// A memory with one write port and one read port, in the form that synthesis maps to block RAM.
// read_data comes a cycle after read and then holds. It is undefined if that address was written in the same cycle,
// which spares the bypass logic that an iCE40 would need. DEPTH is at least 2.
`default_nettype none

module tsmill_ram #(
    parameter int BITS  = 8,
    parameter int DEPTH = 256
) (
    input wire clk,

    input wire                     write,
    input wire [$clog2(DEPTH)-1:0] write_address,
    input wire [         BITS-1:0] write_data,

    input  wire                      read,
    input  wire  [$clog2(DEPTH)-1:0] read_address,
    output logic [         BITS-1:0] read_data
);
  (* no_rw_check *) logic [BITS-1:0] cells[DEPTH];

  always_ff @(posedge clk) begin
    if (write) cells[write_address] <= write_data;
    if (read) begin
      read_data <= cells[read_address];
`ifndef SYNTHESIS
      // Wrong on purpose, so that a design that counts on either the old or the new value fails in simulation.
      if (write && write_address == read_address) read_data <= ~write_data;
`endif
    end
  end
endmodule

`default_nettype wire
