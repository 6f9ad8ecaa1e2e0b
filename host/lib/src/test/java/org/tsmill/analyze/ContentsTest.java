package org.tsmill.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.tsmill.analyze.Analyses.analyze;
import static org.tsmill.analyze.Analyses.html;
import static org.tsmill.analyze.Analyses.json;
import static org.tsmill.analyze.Analyses.raised;
import static org.tsmill.analyze.Analyses.source;
import static org.tsmill.analyze.Indicator.BUFFER_ERROR;
import static org.tsmill.analyze.Indicator.PCR_ACCURACY_ERROR;
import static org.tsmill.analyze.Indicator.PID_ERROR;
import static org.tsmill.testing.Broadcast.AUDIO;
import static org.tsmill.testing.Broadcast.CLOCK;
import static org.tsmill.testing.Broadcast.PMT;
import static org.tsmill.testing.Payloads.descriptor;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tsmill.analyze.pass.Backlog;
import org.tsmill.device.Capabilities;
import org.tsmill.device.DeviceException;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.testing.Broadcast;
import org.tsmill.testing.Broadcast.Item;
import org.tsmill.testing.Fuzzing;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.TsBuilder;

class ContentsTest {
  private final Broadcast broadcast = Broadcast.constantRate(4);

  @Test
  void streamsAreDescribedInEveryForm() throws IOException {
    broadcast.audio.entry = Payloads.stream(3, AUDIO, descriptor(0x0A, hex("667261 00")));
    TsBuilder ts = broadcast.build();
    byte[] names = hex("01 03 4F5246 06 54C2656CC265");
    byte[] sdt = join(hex("0001 FF 0001 FC 800E"), descriptor(0x48, names));
    ts.replaceNull(10, 0x11, Payloads.section(0x42, 1, 0, sdt));
    Report report = analyze(ts);

    for (String form : List.of(report.text(), html(report))) {
      assertThat(form)
          .contains("Télé", "ORF", "MPEG-2 video Main@Main 720x576 25 fps", "48 kHz 2.0 fra")
          .contains("3 Mbit/s constant", "251.2 kbit/s", "No faults");
    }
    assertThat(json(report))
        .contains("\"name\": \"T\\u00E9l\\u00E9\"", "\"language\": \"fra\"", "\"width\": 720")
        .containsPattern("\"mean_lead_ns\": (199|200)\\d{6},");
  }

  @Test
  void headersBeforeTheFirstPmtAreUsed() throws IOException {
    broadcast.program.pmts.items.subList(0, 3).clear();
    for (Item picture : broadcast.video.items.subList(1, 100)) {
      picture.data = Arrays.copyOfRange(picture.data, 22, picture.data.length);
    }
    Report report = analyze(broadcast);

    assertThat(report.text()).contains("720x576");
    assertThat(report.verdict(BUFFER_ERROR)).hasToString("Buffer_error: 0");
  }

  @Test
  void streamThatLeavesThePmtIsNotMissed() throws IOException {
    Broadcast longer = Broadcast.constantRate(8);
    longer.audio.items.subList(40, 334).clear();
    TsBuilder ts = longer.build();
    byte[] update = Payloads.pmt(1, 1, CLOCK, new byte[0], longer.video.entry);
    for (int index : ts.packetsOf(PMT).subList(12, 80)) {
      Arrays.fill(ts.get(index), 5, 188, (byte) 0xFF);
      System.arraycopy(update, 0, ts.get(index), 5, update.length);
    }

    assertThat(analyze(ts).faults()).isEmpty();
    assertThat(raised(analyze(longer))).containsOnly(entry(PID_ERROR, 1));
  }

  @Test
  void cuesAreListedOnceWithTheirAdjustedTimes() throws IOException {
    TsBuilder ts = broadcast.build();
    byte[] insert = cue("05 0000002A 7F EF FE000F4240 FE002932E0 0001 0000 0000");
    byte[] signal = cue("06 FFFFFFFFFF 0016 02 14 43554549 00000007 7F FF 0000015F90 0000 34 0000");
    int at = 0;
    for (byte[] section : List.of(cue("00 0000"), insert, insert, signal, cue("05 00"))) {
      at += 500;
      ts.replaceNull(at, 0x200, section);
    }

    assertThat(analyze(ts).analysis.tables.cues)
        .extracting(sent -> sent.cue().toString())
        .containsExactly(
            "splice_insert out, event 42, PTS 1000016, for 30 s",
            "time_signal segmentation type 0x34, event 7, PTS 15, for 1 s",
            "malformed");
  }

  @Test
  void summaryFitsAScreenAndPageStaysSmallWhateverTheStream() throws IOException {
    TsBuilder ts = new TsBuilder();
    for (int round = 0; round < 6; round++) {
      for (int pid = 0x20; pid < 0x1FF0; pid += 4) {
        ts.pcr(pid + 1, round * 5_000_000L);
        ts.counter(pid, 3 * round).pmt(pid, pid, pid + 1, Payloads.stream(0x1B, pid + 1));
      }
    }
    Report report = analyze(ts);

    assertThat(report.text().lines()).hasSizeLessThan(50).allMatch(line -> line.length() <= 100);
    assertThat(report.notes()).anyMatch(note -> note.contains("512 programs"));
    assertThat(html(report)).hasSizeLessThan(4_000_000);
  }

  @Test
  void plotKeepsOnePeakInHoursOfStream() throws IOException {
    TsBuilder ts = new TsBuilder().pat(1, PMT).pmt(PMT, 1, CLOCK);
    long pcr = 0;
    for (int i = 0; i < 120_000; i++) {
      pcr += i == 77_777 ? 2_650_000 : 2_000_000 + i % 7 * 50_000;
      ts.pcr(CLOCK, pcr);
    }
    Report report = analyze(ts);

    assertThat(report.text()).contains(" 2:39:15");
    assertThat(html(report)).contains("at most 98.15 ms").hasSizeLessThan(50_000);
  }

  @Test
  void streamLongerThanTheBacklogIsJudgedAlike() throws IOException {
    Broadcast large = Broadcast.constantRate(8);
    large.rate = 60_000_001;
    large.pcrs.items.get(20).offset = 20;
    large.pcrs.items.get(250).offset = 20;
    large.audio.items.get(10).spacing = 0;
    large.audio.items.get(300).spacing = 0;
    Report report = analyze(large);

    assertThat(report.analysis.time.packets()).isGreaterThan(Backlog.CAPACITY);
    assertThat(raised(report)).containsOnly(entry(PCR_ACCURACY_ERROR, 2), entry(BUFFER_ERROR, 2));
  }

  @Test
  void deviceWithTooFewSlotsIsAnError() throws IOException {
    Analyzer analyzer = new Analyzer(new ReferenceDevice(new Capabilities(1, 3)));
    byte[] bytes = broadcast.build().bytes();

    assertThatThrownBy(() -> analyzer.analyze(source(bytes)))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("can track 3 PIDs");
  }

  @Test
  void mutatedStreamsGetAReport() throws IOException {
    Fuzzing.replay(AnalyzerFuzzer::fuzzerTestOneInput, AnalyzerFuzzer.seeds(), 300);
  }

  /** With a pts_adjustment of 16. */
  static byte[] cue(String command) {
    return Payloads.shortSection(0xFC, hex("00 0000000010 00 FFFFFF" + command), true);
  }
}
