// The records that benches expect, and a PES header and a section that give some of them.

// Stream E0, length 0x1234, a PTS of 0x123456789, a DTS of 0x0FEDCBA98 and two stuffing bytes.
localparam logic [8*21-1:0] PES_HEADER = 168'h000001E0_1234_84C0_0C_398D15CF13_17FB737531_FFFF;
// A PAT with one program.
localparam logic [8*16-1:0] PAT = 128'h00B00D0001C100000001F000_2AB104B2;

function automatic logic [63:0] pes_record(input int stream_id, length, flags, header_length);
  pes_record = `TSMILL_RECORD_PES;
  pes_record[`TSMILL_RECORD_PES_STREAM_ID] = stream_id;
  pes_record[`TSMILL_RECORD_PES_LENGTH] = length;
  pes_record[`TSMILL_RECORD_PES_FLAGS] = flags;
  pes_record[`TSMILL_RECORD_PES_HEADER_LENGTH] = header_length;
endfunction

// The three records of PES_HEADER.
function automatic logic [63:0] header_record(input int index);
  header_record = index == 0 ? pes_record('hE0, 'h1234, 'h84C0, 12) : index == 1 ? `TSMILL_RECORD_PTS : `TSMILL_RECORD_DTS;
  if (index == 1) header_record[`TSMILL_RECORD_PTS_TIME] = 33'h123456789;
  if (index == 2) header_record[`TSMILL_RECORD_DTS_TIME] = 33'h0FEDCBA98;
endfunction

function automatic logic [63:0] section_record(input int ends, size, crc_ok);
  section_record = `TSMILL_RECORD_SECTION;
  section_record[`TSMILL_RECORD_SECTION_END] = ends;
  section_record[`TSMILL_RECORD_SECTION_SIZE] = size;
  section_record[`TSMILL_RECORD_SECTION_CRC_OK] = crc_ok;
endfunction

// All four kinds have POSITION in the same bits.
function automatic logic [63:0] position_record(input logic [3:0] code, input logic [39:0] position, input int size);
  position_record = code;
  position_record[`TSMILL_RECORD_SYNC_SIZE] = size;
  position_record[`TSMILL_RECORD_SYNC_POSITION] = position;
endfunction

// A packet with no adaptation field and no fault.
function automatic logic [63:0] packet_record(input int pid, unit_start, content, length, words);
  packet_record = `TSMILL_RECORD_PACKET;
  packet_record[`TSMILL_RECORD_PACKET_PID] = pid;
  packet_record[`TSMILL_RECORD_PACKET_UNIT_START] = unit_start;
  packet_record[`TSMILL_RECORD_PACKET_CONTROL] = 1;
  packet_record[`TSMILL_RECORD_PACKET_CONTENT] = content;
  packet_record[`TSMILL_RECORD_PACKET_LENGTH] = length;
  packet_record[`TSMILL_RECORD_PACKET_HEADER] = 184 - length;
  packet_record[`TSMILL_RECORD_PACKET_WORDS] = words;
endfunction
