package org.tsmill.si;

import static org.tsmill.si.FieldWriter.fitting;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Clock;

/**
 * An SCTE-35 cue: a splice_info_section (SCTE 35, 9.6). Times are 90 kHz ticks in 33 bits. Of an
 * encrypted cue only the adjustment can be read.
 */
public final class SpliceInfo extends Table {
  public static final int TABLE_ID = 0xFC;

  /** Its splice_command_type. */
  public enum Command {
    /** A heartbeat. */
    SPLICE_NULL,
    SPLICE_SCHEDULE,
    SPLICE_INSERT,
    TIME_SIGNAL,
    BANDWIDTH_RESERVATION,
    /** A private command, or one of a reserved type. */
    PRIVATE_COMMAND,
    /** The command cannot be read without the key. */
    ENCRYPTED
  }

  private static final int INSERT_TYPE = 5;
  private static final int TIME_SIGNAL_TYPE = 6;
  private static final int NO_SAP_TYPE = 0b0011;

  /** Where the 40 bits that end with pts_adjustment lie in the section. */
  private static final int ADJUSTMENT = 4;

  private final Section section;
  private final long adjustment;
  private final Command command;
  private final boolean wellFormed;
  private OptionalLong eventId = OptionalLong.empty();
  private OptionalLong time = OptionalLong.empty();
  private OptionalLong duration = OptionalLong.empty();
  private boolean cancels;
  private boolean outOfNetwork;
  private List<Descriptor> descriptors = List.of();

  private SpliceInfo(Section section) {
    this.section = section;
    FieldReader body = section.fields().skip(8);
    boolean encrypted = body.flag();
    adjustment = body.skip(6).getLong(33);
    int commandLength = body.skip(8 + 12).get(12);
    int type = body.get(8);
    command = encrypted ? Command.ENCRYPTED : commandOf(type);
    switch (command) {
      case SPLICE_INSERT -> readInsert(body);
      case TIME_SIGNAL -> time = readTime(body);
      case SPLICE_NULL, BANDWIDTH_RESERVATION -> {}
      case SPLICE_SCHEDULE, PRIVATE_COMMAND, ENCRYPTED -> {
        // Old encoders give 0xFFF for a length, and then the descriptors cannot be found.
        int length = encrypted ? body.remaining() : Math.min(commandLength, body.remaining());
        body.skip(length * Byte.SIZE);
      }
    }
    wellFormed = !body.isOverrun();
    descriptors = body.descriptors(body.get(16), SegmentationDescriptor::typed);
  }

  /** Empty if the section is no cue, or ends within its command. */
  public static Optional<SpliceInfo> parse(Section section) {
    return section.tableId() != TABLE_ID || section.isLongForm()
        ? Optional.empty()
        : Optional.of(new SpliceInfo(section)).filter(cue -> cue.wellFormed);
  }

  /**
   * A splice_insert for the whole program.
   *
   * @param outOfNetwork true to leave the network for a break, false to return
   * @param time empty for at once
   * @param duration of a break that returns by itself; empty for none
   */
  public static SpliceInfo insert(
      long eventId, boolean outOfNetwork, OptionalLong time, OptionalLong duration) {
    FieldWriter fields = new FieldWriter().put(32, fitting(eventId, 32, "splice_event_id"));
    fields.flag(false).reserved(7);
    fields
        .flag(outOfNetwork)
        .flag(true)
        .flag(duration.isPresent())
        .flag(time.isEmpty())
        .reserved(4);
    time.ifPresent(ticks -> writeTicks(fields, ticks));
    duration.ifPresent(ticks -> writeTicks(fields, ticks));
    return of(INSERT_TYPE, fields.put(32, 0), List.of());
  }

  /** A time_signal, whose descriptors say what happens at that time. */
  public static SpliceInfo timeSignal(long time, List<Descriptor> descriptors) {
    return of(TIME_SIGNAL_TYPE, writeTicks(new FieldWriter(), time), descriptors);
  }

  private static SpliceInfo of(int type, FieldWriter command, List<Descriptor> descriptors) {
    byte[] bytes = command.toBytes();
    FieldWriter body = new FieldWriter().put(8 + 7 + 33 + 8, 0).reserved(12); // Any tier.
    body.put(12, bytes.length).put(8, type).put(bytes).descriptors(16, descriptors);
    return new SpliceInfo(Section.of(TABLE_ID, NO_SAP_TYPE, body.toBytes()));
  }

  /** A splice_time and a break_duration are laid out alike. */
  private static FieldWriter writeTicks(FieldWriter fields, long ticks) {
    return fields.flag(true).reserved(6).put(33, fitting(ticks, 33, "a time"));
  }

  private static Command commandOf(int type) {
    return switch (type) {
      case 0 -> Command.SPLICE_NULL;
      case 4 -> Command.SPLICE_SCHEDULE;
      case INSERT_TYPE -> Command.SPLICE_INSERT;
      case TIME_SIGNAL_TYPE -> Command.TIME_SIGNAL;
      case 7 -> Command.BANDWIDTH_RESERVATION;
      default -> Command.PRIVATE_COMMAND;
    };
  }

  private void readInsert(FieldReader body) {
    eventId = OptionalLong.of(body.getLong(32));
    cancels = body.flag();
    body.skip(7);
    if (cancels) {
      return;
    }
    outOfNetwork = body.flag();
    boolean wholeProgram = body.flag();
    boolean hasDuration = body.flag();
    boolean immediate = body.flag();
    body.skip(4);
    for (int part = wholeProgram ? 1 : body.get(8); part > 0; part--) {
      body.skip(wholeProgram ? 0 : 8); // component_tag
      time = immediate ? time : readTime(body);
    }
    duration = hasDuration ? OptionalLong.of(body.skip(7).getLong(33)) : duration;
    body.skip(Math.min(32, body.remaining() * Byte.SIZE)); // The program's id, and its avails.
  }

  private OptionalLong readTime(FieldReader body) {
    if (body.flag()) {
      return OptionalLong.of(Clock.STAMP.wrap(body.skip(6).getLong(33) + adjustment));
    }
    body.skip(7);
    return OptionalLong.empty();
  }

  public Command command() {
    return command;
  }

  /** What is added to each time that the cue holds. */
  public long ptsAdjustment() {
    return adjustment;
  }

  /** This cue with all its times so much later, by a change to its adjustment alone. */
  public SpliceInfo delayedBy(long ticks) {
    byte[] bytes = section.toBytes();
    long field = BigEndian.get(bytes, ADJUSTMENT, 5);
    BigEndian.put(bytes, ADJUSTMENT, 5, field - adjustment + Clock.STAMP.wrap(adjustment + ticks));
    return new SpliceInfo(Section.sealed(bytes));
  }

  /** The PTS of the splice or signal, with the adjustment added; empty if it is at once. */
  public OptionalLong time() {
    return time;
  }

  /** The splice_event_id of a splice_insert. */
  public OptionalLong eventId() {
    return eventId;
  }

  /** Whether a splice_insert calls off the event that has its id. */
  public boolean cancels() {
    return cancels;
  }

  /** Whether a splice_insert leaves the network, and does not return to it. */
  public boolean isOutOfNetwork() {
    return outOfNetwork;
  }

  /** How long the break of a splice_insert lasts, if it says. */
  public OptionalLong duration() {
    return duration;
  }

  /** Its splice descriptors, whose tags are SCTE 35's own. */
  public List<Descriptor> descriptors() {
    return descriptors;
  }

  @Override
  public List<Section> toSections() {
    return List.of(section);
  }
}
