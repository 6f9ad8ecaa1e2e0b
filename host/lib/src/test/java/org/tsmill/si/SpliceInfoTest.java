package org.tsmill.si;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Payloads.hex;

import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.tsmill.testing.Payloads;

class SpliceInfoTest {
  /** Adjusted by 0x100; out of the network at 0x1_0000_0000 for 2,700,000 ticks. */
  static final byte[] INSERT =
      Payloads.shortSection(
          0xFC,
          hex("00 0000000100 00 FFF014 05 0000002A 7F EF FF00000000 FE002932E0 00000000 0000"),
          true);

  /** At 0x1234, a private descriptor and then the start of an advertisement, with a UPID. */
  static final byte[] SIGNAL =
      Payloads.shortSection(
          0xFC,
          hex(
              "00 0000000000 00 FFF005 06 FE00001234 001E F004 41424344 0216 43554549 00000007 7F FF 00002932E0 0C02ABCD 30 0000"),
          true);

  @Test
  void insertGivesItsTimeWithTheAdjustment() {
    SpliceInfo cue = parse(INSERT);

    assertThat(cue.command()).isEqualTo(SpliceInfo.Command.SPLICE_INSERT);
    assertThat(cue.eventId()).hasValue(42);
    assertThat(cue.isOutOfNetwork()).isTrue();
    assertThat(cue.time()).hasValue(0x1_0000_0100L);
    assertThat(cue.duration()).hasValue(2_700_000);
  }

  @Test
  void writtenInsertHasTheStandardsLayout() {
    SpliceInfo cue =
        SpliceInfo.insert(42, true, OptionalLong.of(1L << 32), OptionalLong.of(2_700_000));

    assertThat(cue.delayedBy(0x100).toSections().get(0).toBytes()).isEqualTo(INSERT);
  }

  @Test
  void delayWrapsAndKeepsWhatIsNotUnderstood() {
    SpliceInfo cue = parse(SIGNAL).delayedBy(-0x1235);

    assertThat(cue.time()).hasValue((1L << 33) - 1);
    assertThat(cue.toSections().get(0).isIntact()).isTrue();
    assertThat(cue.descriptors().get(0).data()).isEqualTo(hex("41424344"));
    assertThat(cue.delayedBy(0x1235).toSections().get(0).toBytes()).isEqualTo(SIGNAL);
  }

  @Test
  void segmentationIsReadPastItsUpidAndWritten() {
    SegmentationDescriptor made = new SegmentationDescriptor(7, 0x30, OptionalLong.of(2_700_000));
    byte[] written = SpliceInfo.timeSignal(0x1234, List.of(made)).toSections().get(0).toBytes();

    for (SpliceInfo cue : List.of(parse(SIGNAL), parse(written))) {
      SegmentationDescriptor segment =
          Descriptor.find(cue.descriptors(), SegmentationDescriptor.class).orElseThrow();
      assertThat(cue.time()).hasValue(0x1234);
      assertThat(segment.eventId()).isEqualTo(7);
      assertThat(segment.type()).isEqualTo(0x30);
      assertThat(segment.duration()).hasValue(2_700_000);
    }
  }

  @Test
  void encryptedCueCanStillBeDelayed() {
    SpliceInfo cue =
        parse(
            Payloads.shortSection(0xFC, hex("00 8200000005 01 FFF008 A1 0102030405060708"), true));

    assertThat(cue.command()).isEqualTo(SpliceInfo.Command.ENCRYPTED);
    assertThat(cue.delayedBy(1).toSections().get(0).body()).startsWith(hex("00 8200000006 01"));
  }

  @Test
  void cueThatEndsWithinItsCommandIsNone() {
    byte[] cut =
        Payloads.shortSection(0xFC, hex("00 0000000000 00 FFF014 05 0000002A 7F EF FF00"), true);

    assertThat(SpliceInfo.parse(Section.parse(cut).orElseThrow())).isEmpty();
  }

  private static SpliceInfo parse(byte[] bytes) {
    return SpliceInfo.parse(Section.parse(bytes).orElseThrow()).orElseThrow();
  }
}
