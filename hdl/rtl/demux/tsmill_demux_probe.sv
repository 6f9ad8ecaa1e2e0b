// Keeps one bit for each byte of the ring, set if it is 0x47, and looks up five of them that are `size` apart.
// Counting from start, hits[0] and blank take 3 cycles and the rest 7. A new start abandons the look-up.
`default_nettype none
`include "tsmill_demux_types.svh"

module tsmill_demux_probe (
    input wire clk,

    input wire        write,
    input wire [63:0] write_data,
    input wire [11:0] filled,

    input wire        start,
    input wire [11:0] from,
    input wire [ 7:0] size,  // Held until done

    output logic       first_done,
    output logic       blank,       // The word that holds byte `from` has no 0x47
    output logic       done,
    output logic [4:0] hits,        // hit(from + k × size)
    output logic       fits         // from + size <= filled
);
  localparam logic [7:0] SYNC_BYTE = 8'h47;

  logic [ 6:0] age;  // One-hot
  logic [11:0] at;
  logic [11:0] bytes_after;  // The byte that has been read; negative if that is past the end
  logic [ 2:0] lane;
  wire  [ 7:0] new_marks;
  wire  [ 7:0] marks;
  wire         reading = age[4:0] != 0;

  for (genvar i = 0; i < 8; i++) begin : mark
    assign new_marks[i] = write_data[8*i+:8] == SYNC_BYTE;
  end

  tsmill_ram #(.BITS(8), .DEPTH(256)) ring (
      .clk,
      .write,
      .write_address(filled[10:3]),
      .write_data(new_marks),
      .read(reading),
      .read_address(at[10:3]),
      .read_data(marks)
  );

  assign first_done = age[2];
  assign done = age[6];

  always_ff @(posedge clk) begin
    age <= start ? 7'd1 : age << 1;
    at <= start ? from : at + 12'(size);
    lane <= at[2:0];
    bytes_after <= filled + ~at;

    for (int k = 0; k < 5; k++) if (age[k+1]) hits[k] <= bytes_after[11] || marks[lane];
    if (age[1]) blank <= marks == 0;
    if (age[2]) fits <= !bytes_after[11] || bytes_after == '1;
  end
endmodule

`default_nettype wire
