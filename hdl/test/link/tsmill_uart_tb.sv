// Every byte is received from a sender that is 2% slow, exact and 2% fast, at any phase, with and without gaps; a glitch
// is no byte; and the transmitter's bytes follow each other with no gap. WIDTH chooses the period: 4, 7 or 11 cycles.
module tsmill_uart_tb #(
    parameter int WIDTH = 8
);
  localparam int PERIOD = WIDTH + 3, BYTES = 64;

  wire clk, rst, m_valid, s_valid, s_ready, sent;
  wire [7:0] m_data, s_data;
  wire [11:0] period = PERIOD;
  logic pin = 1'b1, line = 1'b1, looped = 1'b0;
  logic [7:0] received[1024];
  int count = 0, expected = 0, start;

  tsmill_bench bench (.*);
  tsmill_bench_source #(8) source (.clk, .rst, .data(s_data), .valid(s_valid), .ready(s_ready));
  tsmill_uart_transmitter transmitter (.*, .line(sent));
  tsmill_uart_receiver receiver (.*);

  always @(posedge clk) begin
    line <= looped ? sent : pin;
    if (m_valid === 1'b1) received[count++] = m_data;
  end

  function automatic logic [7:0] byte_number(input int number);
    byte_number = 8'(number * 29 + 64 * bench.stalls);
  endfunction

  // A cycle is 10 units of time. The edges are rounded from the exact times, so the error does not add up.
  task automatic send(input int per_mille);
    int hundredths = 0;
    logic [9:0] bits;
    for (int i = 0; i < BYTES; i++) begin
      bits = {1'b1, byte_number(expected + i), 1'b0};
      for (int b = 0; b < 10; b++) begin
        pin = bits[b];
        hundredths += PERIOD * per_mille;
        #(hundredths / 100);
        hundredths %= 100;
      end
      if (bench.stalls[0]) #(i % 13);
    end
  endtask

  task automatic check_received;
    repeat (12 * PERIOD) @(negedge clk);
    bench.check("count", count, expected + BYTES);
    for (int i = expected; i < count; i++) bench.check("byte", received[i], byte_number(i));
    expected = count;
  endtask

  initial begin
    repeat (8) @(negedge clk);
    for (int per_mille = 980; per_mille <= 1020; per_mille += 20) begin
      send(per_mille);
      check_received();
    end

    pin = 1'b0;
    @(negedge clk) pin = 1'b1;
    repeat (12 * PERIOD) @(negedge clk);
    bench.check("bytes from a glitch", count, expected);

    looped = 1'b1;
    start  = bench.cycle;
    for (int i = 0; i < BYTES; i++) source.put(byte_number(expected + i));
    source.flush();
    if (!bench.stalls[0]) bench.check("no gaps", bench.cycle - start <= (BYTES - 1) * 10 * PERIOD + 2, 1);
    check_received();
    bench.pass();
  end
endmodule
