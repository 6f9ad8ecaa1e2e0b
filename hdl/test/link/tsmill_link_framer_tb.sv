// A frame has the CRC's published check value and its escapes. The deframer gives back what the framer was given, and
// finds a changed, a dropped and an inserted byte.
module tsmill_link_framer_tb #(
    parameter int WIDTH = 8
);
  wire clk, rst, s_valid, s_ready, s_last, m_valid, m_ready, payload_valid, ends, sound;
  wire [7:0] s_data, m_data, payload;
  wire [63:0] header;
  logic [7:0] heard, payloads[256];
  logic heard_valid = 1'b0, was_sound;
  int count = 0;

  tsmill_bench bench (.*);
  tsmill_bench_source #(9) source (.clk, .rst, .data({s_last, s_data}), .valid(s_valid), .ready(s_ready));
  tsmill_link_framer framer (.*);
  tsmill_bench_sink #(8) sink (.clk, .rst, .data(m_data), .valid(m_valid), .ready(m_ready));
  tsmill_link_deframer deframer (.*, .s_data(heard), .s_valid(heard_valid));

  always @(posedge clk) begin
    if (payload_valid) payloads[count++] = payload;
    if (ends) was_sound = sound;
  end

  task automatic hear(input logic [7:0] data);
    @(negedge clk) {heard, heard_valid} = {data, 1'b1};
    @(negedge clk) heard_valid = 1'b0;
    @(negedge clk);
  endtask

  // The bytes count up through ESCAPE and FLAG. Byte 5 on the line is spoilt: 1 changes it, 2 drops it and 3 repeats it.
  task automatic round_trip(input int length, input int spoil);
    logic [7:0] data;
    count = 0;
    for (int i = 0; i < 8 + length; i++) source.put({i == 7 + length, 8'('h76 + i)});
    data = '0;
    for (int i = 0; data != 8'h7E; i++) begin
      sink.take(data);
      if (i != 5 || spoil == 0 || spoil == 3) hear(data);
      if (i == 5 && spoil[0]) hear(data ^ 8'(spoil == 1));
    end
    bench.check("sound", was_sound, spoil == 0);
    if (spoil == 0) begin
      bench.check("header", header, 64'h7D7C7B7A79787776);
      bench.check("length", count, length);
      for (int i = 0; i < length; i++) bench.check("payload", payloads[i], ('h7E + i) % 256);
    end
  endtask

  initial begin
    for (int i = 1; i <= 9; i++) source.put({i == 9, 8'("0" + i)});
    for (int i = 1; i <= 9; i++) sink.check(8'("0" + i));
    for (int i = 0; i < 5; i++) sink.check(40'h7E_CBF43926 >> 8 * i);

    for (int spoil = 3; spoil >= 0; spoil--) round_trip(WIDTH, spoil);
    round_trip(0, 0);
    round_trip(256, 0);
    hear(8'h7E);
    bench.check("an empty frame", was_sound, 0);
    sink.check_quiet();
    bench.pass();
  end
endmodule
