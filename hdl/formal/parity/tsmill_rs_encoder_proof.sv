// However it is stalled, the encoder keeps the handshake, and makes a frame of 204 bytes of each frame of 188.
// The ports are those that the witness drives; the proof itself marks the end of each frame of the input.
`default_nettype none

module tsmill_rs_encoder_proof #(
    parameter int WIDTH = 8
) (
    input  wire               clk,
    input  wire               rst,
    input  wire [8*WIDTH-1:0] s_axis_tdata,
    input  wire               s_axis_tvalid,
    output wire               s_axis_tready,
    input  wire               m_axis_tready
);
  localparam int BITS = 8 * WIDTH;
  localparam logic [7:0] BEATS_IN = (188 + WIDTH - 1) / WIDTH, BEATS_OUT = (204 + WIDTH - 1) / WIDTH;

  wire [BITS-1:0] m_axis_tdata;
  wire [WIDTH-1:0] m_axis_tkeep;
  wire m_axis_tlast, m_axis_tvalid;
  logic [7:0] taken, sent;  // Beats of the current frame

  wire s_axis_tlast = taken == BEATS_IN - 8'd1;

  initial assume (rst);

  tsmill_rs_encoder #(.WIDTH(WIDTH)) dut (.*);
  tsmill_stream_rules #(.BITS(BITS + WIDTH + 1)) handshake (
      .data({m_axis_tlast, m_axis_tkeep, m_axis_tdata}), .valid(m_axis_tvalid), .ready(m_axis_tready), .*
  );

  function automatic logic ends_frame(input logic [7:0] place);
    ends_frame = place == BEATS_OUT - 8'd1;
  endfunction

  function automatic logic [7:0] after(input logic [7:0] place, input logic occupied);
    after = !occupied ? place : ends_frame(place) ? '0 : place + 8'd1;
  endfunction

  always_ff @(posedge clk) begin
    if (s_axis_tvalid && s_axis_tready) taken <= s_axis_tlast ? '0 : taken + 8'd1;
    sent <= after(sent, m_axis_tvalid && m_axis_tready);
    if (rst) {taken, sent} <= '0;
  end

  always_comb
    if (!rst) begin
      if (m_axis_tvalid) begin
        tlast_ends_the_frame : assert (m_axis_tlast == ends_frame(sent));
        tkeep_marks_its_bytes : assert (m_axis_tkeep == ~({WIDTH{1'b1}} << 204 - WIDTH * sent));
      end
      nothing_withheld : assert (m_axis_tvalid || sent == taken);

      sends_a_frame : cover (m_axis_tvalid && m_axis_tready && m_axis_tlast);
    end

  // The invariants give the beat after the one on offer its place in the frame.
  (* hierconn *) wire [4:0] \dut.beats_left ;

  wire [7:0] next_place = after(sent, m_axis_tvalid);

  always_comb
    if (!rst) begin
      in_range : assert (taken < BEATS_IN && sent < BEATS_OUT && dut.beats_left <= BEATS_OUT - BEATS_IN);
      if (dut.beats_left == 0) packet_fits : assert (next_place == taken);
      else parity_fits : assert (m_axis_tvalid && taken == 0 && next_place == BEATS_OUT - dut.beats_left);
    end
endmodule

`default_nettype wire
