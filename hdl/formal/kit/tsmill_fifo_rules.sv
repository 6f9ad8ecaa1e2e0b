// What goes into a block comes out of it once, unchanged and in its turn, and is offered within LATENCY cycles of that
// turn. The rules follow one entry, which the solver is free to pick, so they hold for every entry.
// The outputs are for the invariants that say where in the block that entry is.
`default_nettype none

module tsmill_fifo_rules #(
    parameter int BITS     = 8,
    parameter int CAPACITY = 2,
    parameter int LATENCY  = 0
) (
    input wire clk,
    input wire rst,

    input wire [BITS-1:0] s_data,
    input wire            s_valid,
    input wire            s_ready,

    input wire [BITS-1:0] m_data,
    input wire            m_valid,
    input wire            m_ready,

    output logic [     7:0] held,       // Entries that went in and have not come out
    output logic            following,  // One of them is picked:
    output logic [BITS-1:0] followed,   // its value,
    output logic [     7:0] ahead       // and how many must come out before it
);
  (* anyseq *) wire pick;
  logic [7:0] withheld;  // Cycles for which entries were held and none was offered

  wire push = s_valid && s_ready;
  wire pop = m_valid && m_ready;
  wire due = following && ahead == 0;

  always_ff @(posedge clk) begin
    held <= held + 8'(push) - 8'(pop);
    withheld <= held != 0 && !m_valid ? withheld + 8'd1 : '0;
    if (following) begin
      ahead <= ahead - 8'(pop);
      if (due && pop) following <= 1'b0;
    end else if (push && pick) begin
      {following, followed, ahead} <= {1'b1, s_data, held - 8'(pop)};
    end

    if (rst) {held, withheld, following} <= '0;
  end

  always_comb
    if (!rst) begin
      within_capacity : assert (held <= CAPACITY);
      followed_is_held : assert (!following || ahead < held);
      nothing_withheld : assert (withheld <= LATENCY);
      nothing_invented : assert (!m_valid || held != 0);
      if (m_valid && due) in_order_and_unchanged : assert (m_data == followed);

      fills : cover (held == CAPACITY || held == 8);  // The solver cannot search much deeper
      delivers : cover (pop && due);
    end
endmodule

`default_nettype wire
