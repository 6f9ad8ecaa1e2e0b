// The ring that holds the demux's input lies across three blocks, so this proof is of the whole engine: no write
// overtakes the locator, and a packet is in the ring, whole and not overwritten, for as long as the reader reads it.
`default_nettype none
`include "tsmill_demux.svh"

module tsmill_demux_ring_proof #(
    parameter int WIDTH = 8
) (
    input  wire               clk,
    input  wire               rst,
    input  wire [8*WIDTH-1:0] s_axis_tdata,
    input  wire               s_axis_tvalid,
    output wire               s_axis_tready,
    input  wire               m_axis_tready
);
  localparam int RING_SIZE = 2048, PACKET_SIZE = 188, LARGEST_SIZE = 204;
  // The locator's states.
  localparam logic [3:0] RESTART = 0, SETTLE = 1, WAIT = 2, AIM = 3, CHECK = 4, TRY = 5, NEXT_PLACE = 7, SEND = 8;
  localparam logic [3:0] RESUME = 9;

  initial assume (rst);

  tsmill_demux #(.WIDTH(WIDTH), .SLOTS(2)) dut (
      .m_axis_tdata(), .m_axis_tvalid(), .idle(), .packet_event(), .reject_event(), .*
  );

  (* hierconn *) wire [11:0] \dut.filled , \dut.locator.position , \dut.locator.ahead ;
  (* hierconn *) wire [7:0] \dut.locator.size , \dut.locator.trial_size , \dut.locator.offset ;
  (* hierconn *) wire [3:0] \dut.locator.state , \dut.locator.kind ;
  (* hierconn *) wire \dut.room , \dut.write , \dut.ended , \dut.located_valid , \dut.located_ready ;
  (* hierconn *) wire \dut.locator.hunting , \dut.locator.searching ;
  (* hierconn *) wire \dut.intake.closed , \dut.intake.held , \dut.setting_valid ;

  wire [3:0] state = dut.locator.state, kind = dut.locator.kind;

  // The reader has a packet from when it takes its token until it is ready for the next.
  logic reading;
  logic [11:0] packet;

  always_ff @(posedge clk) begin
    if (dut.located_ready)
      {reading, packet} <= {dut.located_valid && kind == `TSMILL_RECORD_PACKET, dut.locator.position};
    if (rst) reading <= 1'b0;
  end

  // Bytes written from the locator's position on, and from the packet's.
  wire signed [11:0] lead = state == RESTART ? '0 : dut.filled - dut.locator.position;
  wire [11:0] span = dut.filled - packet;

  always_comb
    if (!rst) begin
      // A write takes a whole word, and a read may start a word before its packet.
      locator_is_not_overtaken : assert (lead >= PACKET_SIZE - LARGEST_SIZE && lead <= RING_SIZE - 16);
      if (reading) packet_is_in_the_ring : assert (span >= PACKET_SIZE && span <= RING_SIZE - 16);

      reads_a_packet : cover (reading);
    end

  // Room is withdrawn at a lead of 1536 bytes, and that takes four cycles to stop the writes.
  wire signed [11:0] ahead = dut.locator.ahead;
  wire [11:0] moved = dut.locator.position - packet;
  wire probing = state >= AIM && state <= NEXT_PLACE;
  wire sends_end = state == SEND && kind == `TSMILL_RECORD_END;
  wire cuts_short = state == RESUME || state == SEND && kind == `TSMILL_RECORD_LOSS && dut.locator.searching;
  wire will_move = probing || cuts_short || state == SEND && kind == `TSMILL_RECORD_PACKET;

  always_comb
    if (!rst) begin
      writes_stop_in_time :
      assert (lead < 1536 + (ahead[10:9] != 2'b11 ? 8 : dut.room ? 16 : dut.write ? 24 : 32));
      intake_holds : assert (dut.intake.held == (dut.intake.closed || dut.setting_valid) &&
          !(dut.intake.closed && dut.setting_valid));
      end_is_final : assert (dut.ended ? dut.intake.closed && !dut.write : dut.filled[2:0] == 0 && lead >= 0);

      known_state : assert (state <= RESUME);
      if (state != RESTART) sizes_are_bounded : assert (dut.locator.size <= LARGEST_SIZE);
      if (probing) trials_are_bounded : assert (dut.locator.trial_size <= LARGEST_SIZE);
      if (probing || cuts_short) search_is_bounded : assert (dut.locator.offset < PACKET_SIZE);
      if (probing && dut.locator.searching) searches_in_a_packet : assert (kind == `TSMILL_RECORD_PACKET);
      if (state != RESTART && state != SETTLE && state != WAIT && kind == `TSMILL_RECORD_PACKET)
        packets_are_in_sync : assert (!dut.locator.hunting);
      if (will_move) decides_on_enough : assert (lead >= (dut.ended ? PACKET_SIZE : 1024));
      if (sends_end) ends_at_the_end : assert (dut.ended);

      if (reading && !sends_end)
        locator_waits_for_the_reader : assert (moved <= LARGEST_SIZE && state != RESTART && state != RESUME &&
            (state == SEND || !dut.locator.hunting) && (state < TRY || state > NEXT_PLACE || dut.locator.searching));
    end
endmodule

`default_nettype wire
