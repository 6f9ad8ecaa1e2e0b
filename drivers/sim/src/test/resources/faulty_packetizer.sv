// Stands in for the packetizer at WIDTH 8, and breaks in the way that the low byte of its last input word selects.
// 0 is no fault: nothing is sent.
module tsmill_packetizer #(
    parameter int WIDTH = 8,
    parameter int STREAMS = 2
) (
    input wire clk, rst,
    input wire [63:0] s_axis_tdata,
    input wire s_axis_tvalid, m_axis_tready,
    output logic [63:0] m_axis_tdata,
    output logic [7:0] m_axis_tkeep,
    output logic s_axis_tready, m_axis_tlast, m_axis_tvalid, idle, packet_event, reject_event
);
  localparam DEAF = 1, BUSY = 2, ENDLESS = 3, ASSERTS = 4, FINISHES = 5, STOPS = 6, NO_LAST = 7, NO_KEEP = 8;
  localparam FICKLE = 9, FALSELY_IDLE = 10, OSCILLATES = 11, LOOPS = 12;

  logic [7:0] fault;
  logic [63:0] cycle;
  logic ring;
  int beat;

  assign s_axis_tready = fault != DEAF;
  assign idle = fault == 0 || fault == FALSELY_IDLE;
  assign m_axis_tvalid = fault == ENDLESS || fault >= NO_LAST && fault <= FALSELY_IDLE;
  assign m_axis_tdata = fault == FICKLE ? cycle : 64'(ring);
  assign m_axis_tlast = beat == 23 && fault != NO_LAST;
  assign m_axis_tkeep = beat == 23 && fault != NO_KEEP ? 8'h0F : 8'hFF;
  assign {packet_event, reject_event} = '0;
  assign ring = fault == OSCILLATES && !rst && cycle < 1 << 20 && !ring;

  always @(posedge clk) begin
    cycle <= cycle + 1;
    if (s_axis_tvalid && s_axis_tready) fault <= s_axis_tdata[7:0];
    if (m_axis_tvalid && m_axis_tready) beat <= (beat + 1) % 24;
    if (rst) begin
      {fault, beat, cycle} <= '0;
    end else if (cycle < 1 << 20) begin
      assert (fault != ASSERTS) else $error("planted");
      if (fault == FINISHES) repeat (2) $finish;
      if (fault == STOPS) $stop;
      // Endless as far as the driver can tell, but it sleeps and so spares the test's processor.
      if (fault == LOOPS) $system("sleep 0.2");
    end
  end
endmodule
