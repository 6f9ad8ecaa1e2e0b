// A null packet gets its known parity. Any packet comes out unchanged, as a multiple of the generator: a polynomial
// that is 0 at 2^0 to 2^15. With no stalls a beat leaves every cycle.
module tsmill_rs_encoder_tb #(
    parameter int WIDTH = 8
);
  localparam int BITS = 8 * WIDTH, PACKETS = 4, BEATS = (204 + WIDTH - 1) / WIDTH;
  localparam logic [127:0] NULL_PARITY = 128'h43BF42C1_E118F87F_2390BA66_7DA8626E;

  wire clk, rst, s_axis_tlast, s_axis_tvalid, s_axis_tready, m_axis_tlast, m_axis_tvalid, m_axis_tready;
  wire [BITS-1:0] s_axis_tdata, m_axis_tdata;
  wire [WIDTH-1:0] m_axis_tkeep;

  tsmill_bench bench (.*);
  tsmill_bench_source #(BITS + 1) source (clk, rst, {s_axis_tlast, s_axis_tdata}, s_axis_tvalid, s_axis_tready);
  tsmill_rs_encoder #(WIDTH) dut (.*);
  tsmill_bench_sink #(BITS + WIDTH + 1) sink (
      clk, rst, {m_axis_tlast, m_axis_tkeep, m_axis_tdata}, m_axis_tvalid, m_axis_tready
  );

  logic [7:0] frame[208];

  // Past a packet's end the lanes are unknown, so that any use of them shows.
  function automatic logic [7:0] sent(input int packet, input int at);
    if (at >= 188) sent = 'x;
    else if (packet == 1) sent = at < 4 ? 32'h471FFF10 >> 8 * (3 - at) : 8'hFF;
    else sent = (188 * packet + at + 1) ** 2 * 32'h9E3779B1 >> 24;
  endfunction

  function automatic logic [7:0] product(input logic [7:0] a, input logic [7:0] b);
    product = '0;
    for (int i = 7; i >= 0; i--) product = product << 1 ^ (product[7] ? 8'h1D : 8'h00) ^ (b[i] ? a : 8'h00);
  endfunction

  task automatic send(input int packet);
    logic [BITS-1:0] data;
    for (int at = 0; at < 188; at += WIDTH) begin
      for (int lane = 0; lane < WIDTH; lane++) data[8*lane+:8] = sent(packet, at + lane);
      source.put({at + WIDTH >= 188, data});
    end
  endtask

  task automatic receive;
    logic [BITS+WIDTH:0] beat;
    for (int at = 0; at < 204; at += WIDTH) begin
      sink.take(beat);
      bench.check("tlast", beat[BITS+WIDTH], at + WIDTH >= 204);
      for (int lane = 0; lane < WIDTH; lane++) begin
        bench.check("tkeep", beat[BITS+lane], at + lane < 204);
        frame[at+lane] = beat[8*lane+:8];
      end
    end
  endtask

  task automatic check_roots;
    logic [7:0] root, value;
    root = 8'd1;
    repeat (16) begin
      value = '0;
      for (int at = 0; at < 204; at++) value = product(value, root) ^ frame[at];
      bench.check("a syndrome", value, 0);
      root = product(root, 8'd2);
    end
  endtask

  initial begin
    for (int packet = 0; packet < PACKETS; packet++) send(packet);
    for (int packet = 0; packet < PACKETS; packet++) begin
      receive();
      for (int at = 0; at < 188; at++) bench.check("a byte of the packet", frame[at], sent(packet, at));
      if (packet != 1) check_roots();
      else for (int i = 0; i < 16; i++) bench.check("a byte of the parity", frame[188+i], NULL_PARITY[8*(15-i)+:8]);
    end
    if (bench.stalls == 0) bench.check("full rate", bench.cycle < PACKETS * BEATS + 8, 1);
    sink.check_quiet();
    bench.pass();
  end
endmodule
