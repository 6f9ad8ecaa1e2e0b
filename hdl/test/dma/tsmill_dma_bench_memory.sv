// 32 KiB of memory for the DMA benches, across a border of 4 GiB. It answers in order, `latency` cycles late, and not
// while `frozen`. A write arrives as it is answered. It fails the bench on a burst outside it or across 256 bytes.
`include "tsmill_dma.svh"

module tsmill_dma_bench_memory (
    input wire clk,
    input wire rst,

    input  wire  [65:0] read_burst,
    input  wire  [ 2:0] read_burst_id,
    input  wire         read_burst_valid,
    output logic        read_burst_ready,
    output logic [63:0] read_data,
    output logic [ 2:0] read_id,
    output logic        read_error,
    output logic        read_last,
    output logic        read_valid = 1'b0,

    input  wire  [65:0] write_burst,
    input  wire  [ 2:0] write_burst_id,
    input  wire         write_burst_valid,
    output logic        write_burst_ready,
    input  wire  [63:0] write_data,
    input  wire         write_valid,
    output logic        write_ready,
    output logic [ 2:0] write_id,
    output logic        write_error,
    output logic        write_answered = 1'b0
);
  localparam int WORDS = 4096, DEEP = 64;
  localparam logic [63:0] BASE = 64'hA5A5_A5A4_FFFF_C000;

  typedef struct packed {
    logic [31:0] due, index, words;
    logic [2:0]  id;
  } job_t;

  logic [63:0] cells[WORDS];
  logic [63:0] posted[DEEP*32];
  logic [98:0] reads[DEEP], writes[DEEP];
  int now = 0, latency = 20, spoilt = -1;  // Accesses to the word `spoilt` are answered with an error
  int reads_asked = 0, reads_done = 0, words_read = 0;
  int writes_asked = 0, writes_done = 0, words_due = 0, words_in = 0, words_out = 0;
  logic frozen = 1'b0, writing = 1'b0;
  job_t job;
  wire gap, stall;

  tsmill_bench_stalls #(.SIDE(0), .SEED(5)) gaps (.clk, .stall(gap));
  tsmill_bench_stalls #(.SIDE(1), .SEED(5)) stalls (.clk, .stall);

  assign read_burst_ready = !stall;
  assign write_burst_ready = !stall && !writing;
  assign write_ready = !stall && writing;

  function automatic logic [63:0] address(input int index);
    address = BASE + 8 * index;
  endfunction

  function automatic logic [63:0] pattern(input int index);
    pattern = (index + 1) * 64'h9E3779B97F4A7C15;
  endfunction

  task automatic describe(input int ring, input int count, input logic [3:0] code, input int index, input int words);
    cells[ring+2*(count%32)] = 64'(words) << 16 | code;
    cells[ring+2*(count%32)+1] = address(index);
  endtask

  task automatic accept(input logic [65:0] burst, input logic [2:0] id);
    logic [60:0] index;
    index = burst[65:5] - BASE / 8;
    if ((index < WORDS && index % 32 + burst[4:0] < 32) !== 1'b1) $fatal(1, "a bad burst: %h", burst);
    job = {32'(now + latency), 32'(index), 32'(burst[4:0] + 1), id};
  endtask

  initial for (int i = 0; i < WORDS; i++) cells[i] = pattern(i);

  always @(posedge clk) begin
    now++;
    {read_valid, write_answered} <= '0;
    {read_data, read_id, read_error, read_last, write_id, write_error} <= 'x;

    job = reads[reads_done%DEEP];
    if (reads_done < reads_asked && job.due <= now && !gap && !frozen) begin
      {read_valid, read_id, read_data} <= {1'b1, job.id, cells[job.index+words_read]};
      read_error <= job.index + words_read == spoilt;
      words_read = (words_read + 1) % job.words;
      read_last <= words_read == 0;
      if (words_read == 0) reads_done++;
    end

    job = writes[writes_done%DEEP];
    if (writes_done < writes_asked && words_out + job.words <= words_in && job.due <= now && !gap && !frozen) begin
      for (int i = 0; i < job.words; i++) cells[job.index+i] = posted[(words_out+i)%(DEEP*32)];
      words_out += job.words;
      writes_done++;
      {write_answered, write_id} <= {1'b1, job.id};
      write_error <= spoilt - job.index < job.words;
    end

    if (!rst && read_burst_valid && read_burst_ready) begin
      accept(read_burst, read_burst_id);
      reads[reads_asked%DEEP] = job;
      reads_asked++;
    end
    if (!rst && write_burst_valid && write_burst_ready) begin
      accept(write_burst, write_burst_id);
      writes[writes_asked%DEEP] = job;
      writes_asked++;
      words_due += job.words;
    end
    if (write_valid && write_ready) begin
      posted[words_in%(DEEP*32)] = write_data;
      words_in++;
    end
    writing <= words_in < words_due;
  end
endmodule
