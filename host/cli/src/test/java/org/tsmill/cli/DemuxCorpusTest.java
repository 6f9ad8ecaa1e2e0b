package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.testing.Corpus;
import org.tsmill.testing.Tool;

/** Real captures through the Verilog, held against the peers. */
class DemuxCorpusTest {
  private static final Pattern PES_STREAM =
      Pattern.compile("(?m)^(.*): PID (0x\\w+), .* PES packets?$");

  /** Captures that hold only tables and scrambled streams, with a PID to ask for instead. */
  private static final Map<String, String> NO_CLEAR_STREAM =
      Map.of(
          "dvb-204-scrambled.ts", "0x190",
          "dvb-eit-tei-errors.ts", "0x12",
          "dvb-si-only-epg.ts", "0x12",
          "isdb-6-programs-scrambled.ts", "0x12");

  /** ts2es needs 188-byte packets from the first byte on, so FFmpeg is the peer for these. */
  private static final List<String> BEYOND_TS2ES =
      List.of("avchd-192-sony-h264-ac3.m2ts", "junk-between-packets.ts", "starts-mid-packet.ts");

  @TempDir Path folder;

  @Test
  void broadcastVideoAndAudioAreExactlyThoseOfTs2es() throws IOException {
    Path ts = Corpus.file("ts/dvb-h264-eac3-subtitles.ts");
    Cli.run("demux {} -o {} --device sim --verify", ts, folder).expect(0);

    for (String name : List.of("0078.h264", "0082.eac3", "0083.eac3", "0084.eac3")) {
      assertThat(Files.readAllBytes(folder.resolve(name)))
          .isEqualTo(ts2es(ts, "0x" + name.substring(0, 4)));
    }
  }

  /** Both have open groups, and the H.264 no IDR picture. */
  @ParameterizedTest
  @CsvSource({
    "dvb-2-programs-part-scrambled.ts, 03f2.h264",
    "dvb-mpeg2-mp2-subs-dsmcc.ts, 01f5.m2v"
  })
  void broadcastFromAPacketShowsTheSamePicturesAsFromItsStart(String name, String video)
      throws IOException {
    Path ts = Corpus.file("ts/" + name);
    Cli.run("demux {} -o {}", ts, folder).expect(0);
    List<String> all = checksums(folder.resolve(video));
    Cli.run("demux {} -o {} --from-packet 3000", ts, folder).expect(0);
    List<String> late = checksums(folder.resolve(video));

    assertThat(late).hasSizeBetween(10, all.size() - 10);
    // The captures end within a picture that is shown last or next to last, and is concealed.
    assertThat(all.subList(all.size() - late.size(), all.size() - 2))
        .isEqualTo(late.subList(0, late.size() - 2));
  }

  private static List<String> checksums(Path video) throws IOException {
    return Tool.ffmpeg("-threads 1 -i {} -fps_mode passthrough -threads 1 -f framecrc -", video)
        .lines()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split(",", -1)[5])
        .toList();
  }

  @TestFactory
  Stream<DynamicTest> everyPesStreamAgreesWithAPeer() throws IOException {
    return Corpus.filesIn("ts").stream()
        .map(ts -> DynamicTest.dynamicTest(ts.getFileName().toString(), () -> compare(ts)));
  }

  private void compare(Path ts) throws IOException {
    String name = ts.getFileName().toString();
    String command = "demux {} -o {} --device sim --verify";
    if (NO_CLEAR_STREAM.containsKey(name)) {
      assertThat(Cli.run(command, ts, folder).expect(2).err).contains("has no stream to extract");
      command += " --pid " + NO_CLEAR_STREAM.get(name);
    }
    Cli run = Cli.run(command, ts, folder).expect(0);
    assertThat(run.err).contains("verified");
    Path forPeers = forPeers(ts);
    boolean onlySections = name.matches("dvb-(mpe-sections|pmt-spans-packets).ts");
    List<MatchResult> streams = PES_STREAM.matcher(run.err).results().toList();
    assertThat(streams.isEmpty()).isEqualTo(onlySections || NO_CLEAR_STREAM.containsKey(name));
    for (MatchResult stream : streams) {
      String pid = stream.group(2);
      byte[] theirs = BEYOND_TS2ES.contains(name) ? ffmpeg(ts, pid) : ts2es(forPeers, pid);
      assertThat(Arrays.mismatch(Files.readAllBytes(Path.of(stream.group(1))), theirs))
          .as("the first difference on PID %s", pid)
          .isEqualTo(-1);
    }
  }

  /** The capture, mended where both peers would lose data that it holds. */
  private Path forPeers(Path ts) throws IOException {
    byte[] bytes = Files.readAllBytes(ts);
    byte[] mended =
        switch (ts.getFileName().toString()) {
          case "dvb-cc-errors-no-pcr.ts", "dvb-pat-version-changes.ts" ->
              renumbered(unbounded(bytes));
          // ts2es reads no parity bytes, and FFmpeg finds too little to open it.
          case "isdb-204-latm-2-programs.ts" -> withoutParity(bytes);
          default -> bytes;
        };
    return Files.write(folder.resolve("mended.ts"), mended);
  }

  /**
   * Where the start of a PES packet is lost, the peers drop its rest as lying past the length of
   * the one before. So this makes each length the largest, and turns padding into null packets.
   */
  private static byte[] unbounded(byte[] ts) {
    ByteBuffer mended = ByteBuffer.wrap(ts.clone());
    for (int at = 0; at < ts.length; at += 188) {
      int payload = at + 4 + ((ts[at + 3] & 0x20) == 0 ? 0 : 1 + (ts[at + 4] & 0xFF));
      int start = (ts[at + 1] & 0x40) == 0 ? 0 : mended.getInt(payload);
      if (start == 0x1BD) {
        mended.putShort(payload + 4, (short) 0xFFFF);
      } else if (start == 0x1BE) {
        mended.putShort(at + 1, (short) 0x1FFF);
      }
    }
    return mended.array();
  }

  /** Steps each counter in all but true repeats: ts2es takes any packet with the last for one. */
  private static byte[] renumbered(byte[] ts) {
    byte[] mended = ts.clone();
    Map<Integer, Integer> latest = new HashMap<>();
    for (int at = 0; at < ts.length; at += 188) {
      int pid = (ts[at + 1] & 0x1F) << 8 | (ts[at + 2] & 0xFF);
      Integer before = (ts[at + 3] & 0x10) == 0 ? null : latest.put(pid, at);
      if (before != null) {
        int step = Arrays.equals(ts, at, at + 188, ts, before, before + 188) ? 0 : 1;
        mended[at + 3] = (byte) ((ts[at + 3] & 0xF0) | ((mended[before + 3] + step) & 0xF));
      }
    }
    return mended;
  }

  private static byte[] withoutParity(byte[] ts) {
    ByteArrayOutputStream mended = new ByteArrayOutputStream();
    for (int at = 0; at < ts.length; at += 204) {
      mended.write(ts, at, 188);
    }
    return mended.toByteArray();
  }

  private byte[] ts2es(Path ts, String pid) throws IOException {
    return peer("ts2es -q -pid {} {} {}", pid, ts);
  }

  private byte[] ffmpeg(Path ts, String pid) throws IOException {
    return peer(
        "ffmpeg -v error -y -fflags +noparse+nofillin -copy_unknown -f mpegts -i {} -map {} -c copy -copyinkf -f data {}",
        ts,
        "0:i:" + pid);
  }

  /** What a peer writes before it ends or gives up. */
  private byte[] peer(String command, Object first, Object second) throws IOException {
    Path out = Files.write(folder.resolve("peer"), new byte[0]);
    Tool.run(command, first, second, out);
    return Files.readAllBytes(out);
  }
}
