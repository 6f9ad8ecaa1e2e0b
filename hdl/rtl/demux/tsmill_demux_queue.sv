// A FIFO in block RAM that holds at least DEPTH - 1 entries. s_ready is a register.
`default_nettype none

module tsmill_demux_queue #(
    parameter int BITS  = 8,
    parameter int DEPTH = 16
) (
    input wire clk,
    input wire rst,

    input  wire  [BITS-1:0] s_data,
    input  wire             s_valid,
    output logic            s_ready,

    output logic [BITS-1:0] m_data,
    output logic            m_valid,
    input  wire             m_ready,

    output logic idle
);
  localparam int ADDRESS = $clog2(DEPTH);

  logic [ADDRESS-1:0] head, tail;
  wire [ADDRESS-1:0] stored = tail - head;
  wire write = s_valid && s_ready;
  wire read = head != tail && (m_ready || !m_valid);

  tsmill_ram #(.BITS(BITS), .DEPTH(DEPTH)) entries (
      .clk,
      .write,
      .write_address(tail),
      .write_data(s_data),
      .read,
      .read_address(head),
      .read_data(m_data)
  );

  assign idle = head == tail && !m_valid;

  always_ff @(posedge clk) begin
    if (write) tail <= tail + 1'b1;
    if (read) head <= head + 1'b1;
    m_valid <= read || (m_valid && !m_ready);
    s_ready <= stored < ADDRESS'(DEPTH - 2);

    if (rst) {head, tail, m_valid, s_ready} <= '0;
  end
endmodule

`default_nettype wire
