// First words of packetizer commands, for the benches. Include it inside a module.
function automatic logic [63:0] command_for(input logic [3:0] opcode, input int stream, input int nulls,
                                            input int length);
  command_for = '0;
  command_for[`TSMILL_CODE] = opcode;
  command_for[`TSMILL_PACKETIZER_RUN_STREAM] = stream;
  command_for[`TSMILL_PACKETIZER_RUN_NULLS] = nulls;
  command_for[`TSMILL_PACKETIZER_RUN_LENGTH] = length;
endfunction

function automatic logic [63:0] flag(input int place);
  flag = 64'd1 << place;
endfunction

function automatic logic [63:0] section_command(input int stream, input logic start, input int length,
                                                input int crc_bytes);
  section_command = command_for(`TSMILL_PACKETIZER_SECTION, stream, 0, length);
  section_command[`TSMILL_PACKETIZER_SECTION_START] = start;
  section_command[`TSMILL_PACKETIZER_SECTION_CRC_BYTES] = crc_bytes;
endfunction

function automatic logic [63:0] stream_command(input int stream, input int pid, input int counter);
  stream_command = command_for(`TSMILL_PACKETIZER_STREAM, stream, 0, 0);
  stream_command[`TSMILL_PACKETIZER_STREAM_PID] = pid;
  stream_command[`TSMILL_PACKETIZER_STREAM_COUNTER] = counter;
endfunction

function automatic logic [63:0] offset_command(input int stream, input logic [32:0] base, input int extension);
  offset_command = command_for(`TSMILL_PACKETIZER_OFFSET, stream, 0, 0);
  offset_command[`TSMILL_PACKETIZER_OFFSET_BASE] = base;
  offset_command[`TSMILL_PACKETIZER_OFFSET_EXTENSION] = extension;
endfunction

function automatic logic [63:0] clock_command(input int base, input int extension, input logic [31:0] numerator);
  clock_command = `TSMILL_PACKETIZER_CLOCK;
  clock_command[`TSMILL_PACKETIZER_CLOCK_BASE] = base;
  clock_command[`TSMILL_PACKETIZER_CLOCK_EXTENSION] = extension;
  clock_command[`TSMILL_PACKETIZER_CLOCK_NUMERATOR] = numerator;
endfunction
