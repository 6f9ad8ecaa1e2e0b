package org.tsmill.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * One small file of each format that release 0.1.0 stores, spelled out so that no writer of today
 * has a say in it. Users have such files, so these must never be edited to make a test pass.
 */
final class SmallRelease {
  /** Four black pictures of 16 by 16: I, P, B and B. */
  private static final String VIDEO =
      """
      000001b301001013ffffe018000001b5148a00010000000001b80008004000000100000ffff8000001b58ffff341
      800000010113f87d2948880000010000d7fffb80000001b5811ff3418000000101127000000100005ffffbb80000
      01b58111134180000001011b7800000100009ffffbb8000001b58111134180000001011a58
      """;

  private static final String SILENT_AAC_FRAME = "fff14c40017ffc01182007";

  /** A semicolon ends a packet, and a star stands for the stuffing that makes it 188 bytes. */
  private static final String TRANSPORT_STREAM =
      """
      474000100000b00d0001c100000001f0002ab104b2*;
      475000100002b0170001c10000e100f00002e100f0000fe101f000975787d0*;
      474100306b50000000b47e00*000001e0004684c00a310005d5c9110005b9a9000001b301001013ffffe01800000
        1b5148a00010000000001b80008004000000100000ffff8000001b58ffff341800000010113f87d294888;
      474011100042f0250001c10000ff01ff0001fc80144812010674736d696c6c0950726f6772616d2031949544d1*;
      47010020b710000006907e00*;
      474000110000b00d0001c100000001f0002ab104b2*;
      475000110002b0170001c10000e100f00002e100f0000fe101f000975787d0*;
      474100318c1000000c6c7e00*000001e0002584c00a3100072a29110005d5c90000010000d7fffb80000001b5811
        ff34180000001011270;
      474100329110000012487e00*000001e00020848005210005f1e900000100005ffffbb8000001b58111134180000
        001011b78;
      474000120000b00d0001c100000001f0002ab104b2*;
      475000120002b0170001c10000e100f00002e100f0000fe101f000975787d0*;
      474101308840*000001c00029848005210005d5c9fff14c40017ffc01182007fff14c40017ffc01182007fff14c4
        0017ffc01182007;
      474100339110000018247e00*000001e000208480052100070e0900000100009ffffbb8000001b58111134180000
        001011a58;
      47010023b71000001e007e00*;
      """;

  private static final String FRAME_NUMBERED =
      """
      47c00f77*000001d1003b0000000001b301001013ffffe018000001b5148a00010000000001b8000800400000010
        0000ffff8000001b58ffff341800000010113f87d294888;
      47c00ea5*000001c1000d0000fff14c40017ffc01182007;
      47c00ea5*000001c1000d0001fff14c40017ffc01182007;
      47c00f98*000001d1001a00030000010000d7fffb80000001b5811ff34180000001011270;
      47c00ea5*000001c1000d0002fff14c40017ffc01182007;
      47c00f98*000001d1001a000100000100005ffffbb8000001b58111134180000001011b78;
      47c00f98*000001d1001a000200000100009ffffbb8000001b58111134180000001011a58;
      """;

  private static final String COMPLEXITY =
      """
      tsmill complexity 1
      master 129 3c9e5af4
      levels 0 48 72 96 120 144 180 240
      I 384 456 0 456 0 456 0 456 0 456 0 456 0 456 0 456 0
      P 384 192 0 192 0 192 0 192 0 192 0 192 0 192 0 192 0
      B 384 192 0 192 0 192 0 192 0 192 0 192 0 192 0 192 0
      B 384 192 0 192 0 192 0 192 0 192 0 192 0 192 0 192 0
      gop 4 1032
      end 22f4b261
      """;

  private static final String ANALYSIS =
      """
      {"input": "mux.ts", "bytes": 2632, "packet_size": 188, "packets": 14,
      "duration_ns": 216666667, "bit_rate": 97182, "constant_rate": false,
      "transport_stream_id": 1, "programs": [{"number": 1, "name": "Program 1",
      "provider": "tsmill", "pmt_pid": 4096, "pcr_pid": 256, "streams": [{"pid": 256,
      "stream_type": 2, "codec": "MPEG-2 video", "language": null, "packets": 6,
      "bit_rate": 41649, "scrambled": false, "profile": "Main@Main", "width": 16, "height": 16,
      "frame_rate": "25", "modelled_packets": 5, "min_lead_ns": 963328605,
      "mean_lead_ns": 974440000, "max_lead_ns": 989108747, "buffers": [{"name": "TB", "size": 512,
      "peak": 0}, {"name": "MB", "size": 233232, "peak": 19}, {"name": "EB", "size": 6144,
      "peak": 129}]}, {"pid": 257, "stream_type": 15, "codec": "AAC", "language": null,
      "packets": 1, "bit_rate": 6942, "scrambled": false, "sample_rate": 48000, "channels": 1,
      "modelled_packets": 1, "min_lead_ns": 903665485, "mean_lead_ns": 903665000,
      "max_lead_ns": 903665485, "buffers": [{"name": "TB", "size": 512, "peak": 0}, {"name": "B",
      "size": 3584, "peak": 47}]}], "buffers": [{"name": "TBsys", "size": 512, "peak": 0},
      {"name": "Bsys", "size": 1536, "peak": 203}]}], "pids": [{"pid": 0, "content": "PAT",
      "packets": 3, "bit_rate": 20825, "scrambled": false}, {"pid": 17, "content": "SDT, BAT",
      "packets": 1, "bit_rate": 6942, "scrambled": false}, {"pid": 256, "content": "MPEG-2 video",
      "packets": 6, "bit_rate": 41649, "scrambled": false, "pcr": {"count": 6,
      "discontinuities": 0, "max_interval_ns": 33333333, "max_error_ns": null}}, {"pid": 257,
      "content": "AAC", "packets": 1, "bit_rate": 6942, "scrambled": false}, {"pid": 4096,
      "content": "PMT", "packets": 3, "bit_rate": 20825, "scrambled": false}], "cue_count": 0,
      "cues": [], "tr101290": {"ts_sync_loss": 0, "sync_byte_error": 0, "pat_error": 0,
      "continuity_count_error": 0, "pmt_error": 0, "pid_error": 0, "transport_error": 0,
      "crc_error": 0, "pcr_repetition_error": 0, "pcr_discontinuity_indicator_error": 0,
      "pcr_accuracy_error": null, "pts_error": 0, "cat_error": 0, "buffer_error": 0,
      "empty_buffer_error": 0, "data_delay_error": 0},
      "remarks": {"pcr_accuracy_error": "the rate varies"}, "faults": [], "notes": []}
      """;

  private static final String CASE =
      """
      tsmill-case 1
      engine packetizer
      stalls 7
      # RUN LENGTH=3
      send 0500000003000000 AABBCC0000000000
      drain
      reset pin
      send 0500000003000000
      send aabbcc0000000000
      reset register
      end
      """;

  private static final String RECORDING =
      """
      {
        "version" : 1, "state" : "incomplete", "reason" : "it was stopped early",
        "source" : "udp://127.0.0.1:5004", "name" : "Late film", "programs" : [ 1 ],
        "pids" : [ 256, 257 ], "repeat" : null, "start" : "2025-03-01T22:00+01:00[Europe/Paris]",
        "duration" : "PT1H30M", "keep" : "PT48H", "timeout" : "PT5S", "done_until" : null,
        "series" : "2", "ended" : "2025-03-01T21:00:00.250Z",
        "segments" : [ { "start" : "2025-03-01T21:00:00.020Z", "end" : "2025-03-01T21:00:00.240Z" } ]
      }
      """;

  private static final String SERIES =
      """
      {
        "version" : 1, "state" : "pending", "reason" : "",
        "source" : "udp://127.0.0.1:5004", "name" : "Cinéma", "programs" : [ 1 ],
        "pids" : [ ], "repeat" : "daily", "start" : "2125-03-01T22:00+01:00[Europe/Paris]",
        "duration" : "PT1H30M", "keep" : "PT48H", "timeout" : null,
        "done_until" : "2125-03-01T21:00:00Z", "series" : null, "ended" : null, "segments" : [ ]
      }
      """;

  private SmallRelease() {}

  static void writeInto(Path folder) throws IOException {
    Files.write(folder.resolve("video.m2v"), hex(VIDEO));
    Files.write(folder.resolve("audio.aac"), hex(SILENT_AAC_FRAME.repeat(3)));
    Files.write(folder.resolve("mux.ts"), packets(TRANSPORT_STREAM, "ff"));
    Files.write(folder.resolve("frame-numbered.bin"), packets(FRAME_NUMBERED, "00"));
    Files.writeString(folder.resolve("video.m2v.complexity"), COMPLEXITY);
    Files.writeString(folder.resolve("analyze.json"), ANALYSIS);
    Files.writeString(folder.resolve("resets.case"), CASE);

    Path recording = Files.createDirectories(folder.resolve("store/1"));
    Files.writeString(recording.resolve("tsmill.json"), RECORDING);
    Files.write(recording.resolve("0001.ts"), packets(TRANSPORT_STREAM, "ff"));
    Files.createFile(recording.resolve("tsmill.lock"));
    Path series = Files.createDirectory(folder.resolve("store/2"));
    Files.writeString(series.resolve("tsmill.json"), SERIES);
    Files.writeString(folder.resolve("store/tsmill.ids"), "5\n");
  }

  private static byte[] packets(String text, String stuffing) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (String packet : text.replaceAll("\\s|;\\s*$", "").split(";", -1)) {
      all.writeBytes(hex(packet.replace("*", stuffing.repeat(188 - packet.length() / 2))));
    }
    return all.toByteArray();
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replaceAll("\\s", ""));
  }
}
