// The registers keep the AXI4-Lite handshake with any master that keeps it: each request gets one response, OKAY.
`default_nettype none

module tsmill_registers_proof #(
    parameter int WIDTH = 8
) (
    input wire clk,
    input wire rst,

    input wire [ 7:0] s_axil_awaddr, s_axil_araddr,
    input wire [31:0] s_axil_wdata,
    input wire [ 3:0] s_axil_wstrb,
    input wire        s_axil_awvalid, s_axil_wvalid, s_axil_bready, s_axil_arvalid, s_axil_rready,

    input wire packetizer_idle, packetizer_packet_event, packetizer_reject_event,
    input wire demux_idle, demux_packet_event, demux_reject_event
);
  wire [31:0] s_axil_rdata;
  wire [1:0] s_axil_bresp, s_axil_rresp;
  wire s_axil_awready, s_axil_wready, s_axil_bvalid, s_axil_arready, s_axil_rvalid, packetizer_rst, demux_rst;

  initial assume (rst);

  tsmill_registers #(.WIDTH(WIDTH)) dut (.*);

  tsmill_stream_rules #(.BITS(8), .ASSUMED(1)) aw (
      .data(s_axil_awaddr), .valid(s_axil_awvalid), .ready(s_axil_awready), .*
  );
  tsmill_stream_rules #(.BITS(36), .ASSUMED(1)) w (
      .data({s_axil_wstrb, s_axil_wdata}), .valid(s_axil_wvalid), .ready(s_axil_wready), .*
  );
  tsmill_stream_rules #(.BITS(2)) b (.data(s_axil_bresp), .valid(s_axil_bvalid), .ready(s_axil_bready), .*);
  tsmill_stream_rules #(.BITS(34)) r (
      .data({s_axil_rresp, s_axil_rdata}), .valid(s_axil_rvalid), .ready(s_axil_rready), .*
  );

  // Requests that are taken and not yet answered.
  logic [1:0] addresses, words, reads;
  logic write_waited;

  wire write_answered = s_axil_bvalid && s_axil_bready;

  always_ff @(posedge clk) begin
    addresses <= addresses + 2'(s_axil_awvalid && s_axil_awready) - 2'(write_answered);
    words <= words + 2'(s_axil_wvalid && s_axil_wready) - 2'(write_answered);
    reads <= reads + 2'(s_axil_arvalid && s_axil_arready) - 2'(s_axil_rvalid && s_axil_rready);
    write_waited <= s_axil_awvalid && s_axil_wvalid && !s_axil_awready && !s_axil_bvalid;
    if (rst) {addresses, words, reads, write_waited} <= '0;
  end

  always_comb
    if (!rst) begin
      one_response_a_write : assert (addresses == 2'(s_axil_bvalid) && words == addresses);
      one_response_a_read : assert (reads == 2'(s_axil_rvalid));
      responses_are_okay : assert (s_axil_bresp == 0 && s_axil_rresp == 0);
      write_is_taken : assert (!write_waited || s_axil_awready && s_axil_wready);
      read_is_taken : assert (s_axil_arready || s_axil_rvalid);

      write_behind_a_response : cover (s_axil_bvalid && s_axil_awvalid && s_axil_wvalid);
      read_behind_a_response : cover (s_axil_rvalid && s_axil_arvalid);
    end
endmodule

`default_nettype wire
