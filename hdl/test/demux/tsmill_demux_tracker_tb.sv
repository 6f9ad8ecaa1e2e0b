// Steps 1 and 3 to 7 of "Each packet" in docs/demux-engine.md, with two slots.
`include "tsmill_demux.svh"

module tsmill_demux_tracker_tb #(
    parameter int WIDTH = 8
);
  // What is special about a packet.
  localparam int PLAIN = 0, ERROR = 1, BAD_SYNC = 2, NO_PAYLOAD = 4, DISCONTINUITY = 8, SCRAMBLED = 16, OTHER_BYTES = 32;
  // What its verdict holds. Every packet has a PCR.
  localparam int NOTHING = 0, UNTRACKED = 1, FAULT = 2, DUPLICATE = 4, PCR = 8, COUNTED = 16, FRESH = 32, INTERRUPTS = 64;
  localparam int TO_NONE = 128, READABLE = 256, GOOD = PCR | COUNTED | READABLE;

  wire clk, rst, setting_valid, setting_ready, s_valid, s_ready, m_valid, m_ready, packet_event, reject;
  demux_setting_t setting;
  demux_token_t token, next_token;
  demux_summary_t summary, next;
  demux_verdict_t m_verdict, verdict;
  int events = 0, packets = 0, rejects = 0;

  tsmill_bench bench (.*);
  tsmill_bench_source #(16) settings (.clk, .rst, .data(setting), .valid(setting_valid), .ready(setting_ready));
  tsmill_bench_source #(`TSMILL_TOKEN_BITS + `TSMILL_SUMMARY_BITS, WIDTH) source (
      .clk, .rst, .data({token, summary}), .valid(s_valid), .ready(s_ready)
  );
  tsmill_demux_tracker #(2) dut (.*);
  tsmill_bench_sink #(24, WIDTH) sink (.clk, .rst, .data(m_verdict), .valid(m_valid), .ready(m_ready));

  always @(posedge clk)
    if (!rst) begin
      events += packet_event;
      rejects += reject;
    end

  task automatic set(input logic is_default, input logic [12:0] pid, input logic [1:0] mode);
    settings.put({is_default, pid, mode});
    settings.flush();
  endtask

  task automatic check(input int pid, counter, special, expected, input int mode = `TSMILL_MODE_PAYLOAD);
    logic [3:0] for_parser;
    {next_token, next} = '0;
    next_token.kind = `TSMILL_RECORD_PACKET;
    next_token.bad_sync = (special & BAD_SYNC) != 0;
    next.pid = pid;
    next.counter = counter;
    next.has_pcr = 1'b1;
    next.error = (special & ERROR) != 0;
    next.control = special & NO_PAYLOAD ? 2 : 3;
    next.payload_length = special & NO_PAYLOAD ? 0 : 100;
    next.discontinuity = (special & DISCONTINUITY) != 0;
    next.scrambling = special & SCRAMBLED ? 2 : 0;
    next.digest = special & OTHER_BYTES ? 1 << 31 : 0;
    source.put({next_token, next});
    packets++;

    sink.take(verdict);
    for_parser = verdict.counted ? {verdict.readable, verdict.scrambled, verdict.interrupts, verdict.fresh} : '0;
    bench.check($sformatf("the mode of packet %0d", packets), verdict.mode, mode);
    bench.check($sformatf("the verdict on packet %0d", packets), {
                for_parser, verdict.counted, verdict.gives_pcr, verdict.duplicate, verdict.counter_error, verdict.untracked
                }, expected);
  endtask

  initial begin
    check(5, 3, BAD_SYNC, NOTHING);
    check(5, 15, PLAIN, GOOD | FRESH);
    check(5, 0, PLAIN, GOOD);
    check(5, 0, PLAIN, PCR | DUPLICATE);
    check(5, 0, PLAIN, PCR | DUPLICATE | FAULT);
    check(5, 0, OTHER_BYTES, GOOD | INTERRUPTS | FAULT);
    check(5, 7, DISCONTINUITY, GOOD | INTERRUPTS);
    check(5, 2, NO_PAYLOAD, PCR);
    check(5, 9, ERROR, NOTHING);
    check(5, 8, ERROR, COUNTED | INTERRUPTS);
    check(5, 9, BAD_SYNC, GOOD);
    check(5, 10, SCRAMBLED, PCR | COUNTED | TO_NONE);
    check(5, 10, NO_PAYLOAD | DISCONTINUITY, PCR);
    check(5, 3, PLAIN, GOOD);

    set(1, 0, `TSMILL_MODE_DROP);
    check(5, 4, PLAIN, NOTHING, `TSMILL_MODE_DROP);
    check(6, 0, PLAIN, NOTHING, `TSMILL_MODE_DROP);
    set(0, 5, `TSMILL_MODE_WHOLE);
    check(5, 9, PLAIN, GOOD | FRESH, `TSMILL_MODE_WHOLE);
    bench.check("rejects while there are slots", rejects, 0);
    set(0, 'h1FFF, `TSMILL_MODE_PAYLOAD);
    repeat (2) check('h1FFF, 0, PLAIN, PCR, `TSMILL_MODE_HEADERS);
    set(0, 6, `TSMILL_MODE_PAYLOAD);
    set(1, 0, `TSMILL_MODE_HEADERS);
    check(6, 0, PLAIN, PCR | UNTRACKED, `TSMILL_MODE_HEADERS);

    next_token.kind = `TSMILL_RECORD_END;
    source.put({next_token, next});
    sink.check('0);
    check(5, 0, PLAIN, GOOD | FRESH);
    sink.check_quiet();
    bench.check("packet events", events, packets);
    bench.check("rejects", rejects, 1);
    bench.pass();
  end
endmodule
