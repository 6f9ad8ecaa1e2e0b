// The payload buffer has no flow control of its own, so this proof is of the whole packetizer: the builder sends each
// page that the reader fills, once and in its turn, and nothing is written to a page between the two.
`default_nettype none
`include "tsmill_packetizer.svh"

module tsmill_payload_buffer_proof #(
    parameter int WIDTH = 8
) (
    input  wire               clk,
    input  wire               rst,
    input  wire [8*WIDTH-1:0] s_axis_tdata,
    input  wire               s_axis_tvalid,
    output wire               s_axis_tready,
    input  wire               m_axis_tready
);
  // The planner's states.
  localparam logic [2:0] CHOOSE = 0, SET_CLOCK = 1, SET_STREAM = 2, PLAN_NULL = 3, PLAN = 4, STAMP = 5, DONE = 6;

  initial assume (rst);

  tsmill_packetizer #(.WIDTH(WIDTH), .STREAMS(2)) dut (
      .m_axis_tdata(), .m_axis_tkeep(), .m_axis_tlast(), .m_axis_tvalid(), .idle(), .packet_event(), .reject_event(), .*
  );

  (* hierconn *) wire [7:0] \dut.builder.at ;
  (* hierconn *) wire [3:0] \dut.reader.opcode , \dut.planner.opcode ;
  (* hierconn *) wire [2:0] \dut.planner.state ;
  (* hierconn *) wire [1:0] \dut.write_page , \dut.read_page ;
  (* hierconn *) wire \dut.reader.pass_on , \dut.reader.legal , \dut.reader.stored , \dut.buffer.write ;
  (* hierconn *) wire \dut.order_valid , \dut.plan_valid , \dut.builder.valid0 , \dut.builder.last0 , \dut.m_ready ;
  (* hierconn *) wire [15:0] \dut.order_payload ;
  (* hierconn *) wire [45:0] \dut.plan ;

  tsmill_payload_t order;
  tsmill_plan_t plan;
  assign order = dut.order_payload;
  assign plan = dut.plan;

  wire [2:0] state = dut.planner.state;

  logic [2:0] held;  // Pages that are filled and not yet read to their end,
  logic [1:0] oldest;  // from this one on
  logic plan_has_page, packet_has_page;  // A null packet has none

  wire building = dut.builder.valid0 && packet_has_page;
  wire filled = dut.reader.pass_on && dut.reader.legal && dut.reader.opcode >= `TSMILL_PACKETIZER_RUN;
  wire emptied = building && dut.builder.last0 && dut.m_ready;

  always_ff @(posedge clk) begin
    held   <= held + 3'(filled) - 3'(emptied);
    oldest <= oldest + 2'(emptied);
    if (state == PLAN || state == PLAN_NULL) plan_has_page <= state == PLAN;
    if (dut.m_ready && (!dut.builder.valid0 || dut.builder.last0)) packet_has_page <= plan_has_page;
    if (rst) {held, oldest} <= '0;
  end

  always_comb
    if (!rst) begin
      writes_to_a_free_page : assert (held < 4 && dut.write_page == oldest + held[1:0]);
      if (building) reads_the_oldest_page : assert (held != 0 && dut.read_page == oldest);

      writes_to_the_last_free_page : cover (held == 3 && dut.buffer.write);
      empties_a_page : cover (emptied);
    end

  // Each held page is named by the builder, the plan or the order, in that sequence. The builder shares the plan until
  // it is past the body's eighth byte.
  localparam logic [7:0] FIRST = WIDTH == 8 ? -8'd8 : -8'd4;

  wire [7:0] built = dut.builder.at - FIRST;
  wire shares_plan = dut.builder.valid0 && built < 8'd8 - FIRST;
  wire planned = dut.plan_valid && plan_has_page && !shares_plan;
  wire has_payload = dut.planner.opcode >= `TSMILL_PACKETIZER_RUN;
  wire ordered = dut.order_valid && has_payload && state != DONE;

  always_comb
    if (!rst) begin
      no_page_is_lost : assert (held == 3'(building) + 3'(planned) + 3'(ordered));
      if (planned || state == STAMP) plan_names_its_page : assert (plan.page == oldest + 2'(building));
      if (ordered) order_names_its_page : assert (order.page == dut.write_page - 2'd1);

      if (shares_plan) plan_is_kept : assert (dut.plan_valid && packet_has_page == plan_has_page);
      if (dut.builder.valid0)
        builder_counts : assert (built % WIDTH == 0 && built < `TSMILL_BODY_SIZE - FIRST &&
            dut.builder.last0 == (dut.builder.at == `TSMILL_BODY_SIZE - 8'(WIDTH)));

      case (state)
        CHOOSE: ;
        SET_CLOCK, SET_STREAM: sets_for_an_order : assert (dut.order_valid && !has_payload);
        PLAN_NULL: plans_a_null_when_free : assert (dut.order_valid && !dut.plan_valid);
        PLAN, STAMP: plans_when_free : assert (ordered && !dut.plan_valid && (state == PLAN || plan_has_page));
        default: ends_an_order : assert (state == DONE && (dut.order_valid || !dut.reader.stored));
      endcase
    end
endmodule

`default_nettype wire
