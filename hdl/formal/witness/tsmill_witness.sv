// One run of an engine's proof, for covers that lie deeper than the solver can search. It sends the words of the file
// `COMMANDS and then NOPs to the module `PROOF, and stalls the output in two cycles of 16.
`default_nettype none

module tsmill_witness #(
    parameter int WIDTH = 8
) (
    input wire clk,
    input wire rst
);
  logic [63:0] commands[32];
  logic [7:0] sent;  // Bytes
  logic [3:0] cycle;

  initial $readmemh(`COMMANDS, commands);

  wire [8*WIDTH-1:0] s_axis_tdata = (8 * WIDTH)'(commands[sent[7:3]] >> 8 * sent[2:0]);
  wire s_axis_tvalid = cycle != 0, m_axis_tready = cycle[3:1] != 0;
  wire s_axis_tready;

  `PROOF #(.WIDTH(WIDTH)) proof (.*);

  always_ff @(posedge clk) begin
    cycle <= cycle + 4'd1;
    if (s_axis_tvalid && s_axis_tready) sent <= sent + 8'(WIDTH);
    if (rst) {cycle, sent} <= '0;
  end
endmodule

`default_nettype wire
