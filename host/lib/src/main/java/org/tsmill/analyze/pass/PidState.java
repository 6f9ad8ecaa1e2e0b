package org.tsmill.analyze.pass;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.analyze.Fault;
import org.tsmill.analyze.buffers.CheckedStream;
import org.tsmill.analyze.buffers.PmtEntry;
import org.tsmill.analyze.buffers.SystemBuffers;
import org.tsmill.analyze.clock.ProgramClock;
import org.tsmill.analyze.findings.Cause;
import org.tsmill.analyze.findings.Findings;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.analyze.findings.Repetition;
import org.tsmill.analyze.findings.StreamTime;
import org.tsmill.codec.Format;
import org.tsmill.es.StreamKind;
import org.tsmill.ts.Pid;

/** All that is known of one PID. */
public final class PidState {

  private static final long TABLE_INTERVAL = 500 * FineTime.MILLISECOND;

  public final int number;

  // As far as the intake has read.
  public long packets;
  long scrambledPackets;
  public long malformed;
  long lastSlot;
  int lastCounter;
  public int streamId = -1;
  int tableId = -1;
  boolean discontinuityAnnounced;
  boolean scrambledPes;
  boolean carriesPmt;
  boolean carriesClock;
  @Nullable String accessRole;

  /** What its PMT says that it is. */
  public @Nullable StreamKind listed;

  /** What it is checked as: that, unless its content has overruled the PMT. */
  public @Nullable PmtEntry stream;

  public @Nullable ProgramState owner;
  public @Nullable Format format;
  public @Nullable UnitFinder finder;
  public @Nullable ProgramClock clock;

  // As far as the replay has come.
  final Repetition presence;
  final Repetition table;
  final List<SystemBuffers> systems = new ArrayList<>();
  public @Nullable CheckedStream track;
  public Fault.@Nullable Place firstScrambled;
  long windowPackets;

  PidState(int number, Intervals settings, Findings findings, StreamTime time) {
    this.number = number;
    presence = new Repetition(findings, time, Cause.PID_MISSING, number, settings.pidInterval());
    Cause missing = number == Pid.PAT ? Cause.PAT_MISSING : Cause.PMT_MISSING;
    table = new Repetition(findings, time, missing, number, TABLE_INTERVAL);
  }

  public boolean isScrambled() {
    return scrambledPackets > 0 || scrambledPes;
  }

  /** What it carries, in a few words. */
  public String content() {
    if (stream != null) {
      return format != null ? format.codec().toString() : stream.kind().title();
    } else if (carriesPmt) {
      return "PMT";
    } else if (accessRole != null) {
      return accessRole;
    }
    return switch (number) {
      case Pid.PAT -> "PAT";
      case Pid.CAT -> "CAT";
      case Pid.NIT -> "NIT";
      case Pid.SDT -> "SDT, BAT";
      case Pid.EIT -> "EIT";
      case Pid.TDT -> "TDT, TOT";
      case Pid.NULL -> "null packets";
      default -> unlistedContent();
    };
  }

  private String unlistedContent() {
    if (streamId >= 0) {
      return "unlisted PES, stream_id 0x%02X".formatted(streamId);
    } else if (tableId >= 0) {
      return "sections, table_id 0x%02X".formatted(tableId);
    }
    return carriesClock ? "PCR" : "unlisted";
  }
}
