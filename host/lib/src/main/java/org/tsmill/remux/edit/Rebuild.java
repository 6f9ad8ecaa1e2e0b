package org.tsmill.remux.edit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.tsmill.BadInputException;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.es.CodecTable;
import org.tsmill.es.StreamKind;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.es.frame.Signalling;
import org.tsmill.io.support.Resources;
import org.tsmill.read.pes.PictureTimer;
import org.tsmill.remux.RemuxReport;
import org.tsmill.remux.input.DemuxedInput;
import org.tsmill.remux.plan.PidRouter;
import org.tsmill.remux.plan.Plan;
import org.tsmill.remux.plan.Slots;
import org.tsmill.schedule.Multiplex;
import org.tsmill.schedule.PesUnit;
import org.tsmill.si.Pmt;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Pid;

/** One program, edited, as a multiplex for the scheduler. */
final class Rebuild {
  /** Bit/s for the tables and PCRs, and the least that is worth encoding video at. */
  private static final long SYSTEM_RATE = 80_000;

  private static final long LEAST_VIDEO_RATE = 50_000;

  /** A stream that can be framed, under its PID in the input. */
  private record Framable(int pid, StreamKind kind, boolean atsc) {
    Codec codec() {
      return kind.codec();
    }
  }

  private final DemuxedInput intake;
  private final PidRouter catalogue;
  private final Consumer<String> warnings;
  private final Pmt original;
  private final Unpacker unpacker;
  private final EditedTables tables;
  private final List<Multiplex.Stream> streams = new ArrayList<>();
  private final Map<Integer, Codec> newCodecs = new HashMap<>();
  private final int pcrPid;
  private boolean warnedOfNewStreams;

  /** Reads the input up to its first time stamp. */
  Rebuild(Plan plan, Edit edit, long rate, Resources resources, Consumer<String> warnings)
      throws IOException {
    this.warnings = warnings;
    intake = plan.intakes.get(0);
    catalogue = plan.catalogues.get(0);
    if (catalogue.kept().size() != 1) {
      throw new BadInputException(
          "only one program can be scheduled anew; pick it with --program: " + plan.describe(0));
    }
    original = catalogue.kept().get(0);
    tables = new EditedTables(original.program(), catalogue.listing());
    unpacker = new Unpacker(intake, catalogue, this::tablesChanged, warnings);
    intake.start(unpacker);
    List<Framable> framable = sortStreams(edit);
    for (Framable other : framable.subList(1, framable.size())) {
      keep(other, edit);
    }
    Framable leader = framable.get(0);
    Optional<BufferLimits> limits =
        edit.replacesVideo()
            ? Optional.of(replace(leader, edit, rate, resources))
            : keep(leader, edit).peek(0).map(PesUnit::limits);
    unpacker.forwardedSources().forEach(source -> streams.add(Multiplex.Stream.forwarded(source)));
    pcrPid = choosePcrPid(framable, limits.filter(BufferLimits::canCarryPcrs).isPresent(), plan);
    tables.open(pcrPid);
    while (unpacker.jumps().origin().isEmpty()) {
      require(intake.advance(), "audio or video with a time stamp");
    }
  }

  Multiplex multiplex() {
    return new Multiplex(
        List.of(new Multiplex.Program(pcrPid, streams)), tables, unpacker.jumps().origin());
  }

  /** A stream of the report, as it is after the edit. */
  RemuxReport.Stream edited(RemuxReport.Stream stream) {
    Codec codec = newCodecs.get(stream.pid());
    return codec == null
        ? stream
        : new RemuxReport.Stream(
            stream.program(),
            stream.pid(),
            codec.toString(),
            stream.source(),
            stream.sourceProgram(),
            stream.sourcePid());
  }

  long splices() {
    return unpacker.jumps().splices();
  }

  /** Returns the streams that can be framed, video first, and has the others forwarded. */
  private List<Framable> sortStreams(Edit edit) throws BadInputException {
    List<Framable> framable = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    for (Pmt.Stream stream : original.streams()) {
      StreamKind kind = intake.survey.content().kindOf(original, stream);
      boolean scrambled = intake.survey.isScrambled(stream.pid());
      if (catalogue.route(stream.pid()) == PidRouter.DROPPED || !seen.add(stream.pid())) {
        continue;
      } else if (kind.isFramed() && !scrambled) {
        framable.add(new Framable(stream.pid(), kind, stream.type() != Signalling.PRIVATE_PES));
        intake.survey.content().mismatch(original, stream).ifPresent(text -> warn(stream, text));
      } else if (edit.audioShift() != 0 && kind.codec().isAudio()) {
        warn(stream, "is not shifted, as it is " + (scrambled ? "scrambled" : kind.title()));
      }
      unpacker.pace(stream.pid(), kind);
    }
    framable.sort(Comparator.comparing(stream -> !stream.codec().isVideo()));
    long videos = framable.stream().filter(stream -> stream.codec().isVideo()).count();
    String usable = " that is in the clear and of a known format";
    require(videos > 0 || !edit.replacesVideo(), "video" + usable);
    require(videos < framable.size() || edit.audioShift() == 0, "audio" + usable);
    require(!framable.isEmpty(), "audio or video" + usable);
    return framable;
  }

  private UnitQueue keep(Framable stream, Edit edit) throws BadInputException {
    boolean video = stream.codec().isVideo();
    long shift = video ? 0 : edit.audioShift();
    UnitQueue units = unpacker.queueFor(stream.pid(), shift);
    PtsCheck.Sink pictures = picture -> units.add(PesUnit.ofPicture(picture), picture.format());
    unpacker.frame(
        stream.pid(),
        stream.kind(),
        video
            ? new PictureTimer(false, new PtsCheck(pictures))
            : new AudioPacker(units, stream.atsc(), shift));
    streams.add(Multiplex.Stream.of(catalogue.route(stream.pid()), stream.codec(), units));
    return units;
  }

  /** Returns the new video's limits. */
  private BufferLimits replace(Framable old, Edit edit, long rate, Resources resources)
      throws IOException {
    NewVideo video =
        new NewVideo(unpacker, old.pid(), old.kind(), edit, roomFor(old.pid(), rate), resources);
    Format format = video.first().format();
    int pid = catalogue.route(old.pid());
    tables.recode(pid, CodecTable.signalling(video.first(), false));
    newCodecs.put(pid, format.codec());
    streams.add(Multiplex.Stream.of(pid, format.codec(), video.units()));
    return CodecTable.limits(format, false);
  }

  /** The bit/s of video that a constant rate leaves room for, going by the input's opening. */
  private OptionalLong roomFor(int pid, long rate) throws BadInputException {
    long others = 0;
    for (int other = 0; other < Pid.NULL; other++) {
      if (other != pid
          && intake.survey.hasPackets(other)
          && unpacker.routeOf(other) != PidRouter.DROPPED) {
        others += intake.survey.rateOf(other);
      }
    }
    long room = (rate - others * 6 / 5 - SYSTEM_RATE) * 9 / 10;
    return rate == Slots.VARIABLE
        ? OptionalLong.empty()
        : OptionalLong.of(Math.max(room, LEAST_VIDEO_RATE));
  }

  /** The PCR stays where it was, unless that stream is forwarded or too slow to carry it. */
  private int choosePcrPid(List<Framable> framable, boolean leaderCan, Plan plan)
      throws BadInputException {
    int old = original.pcrPid();
    boolean ownPid =
        old != Pid.NULL
            && !catalogue.isPmtPid(old)
            && original.streams().stream().noneMatch(stream -> stream.pid() == old);
    if (ownPid || framable.stream().skip(1).anyMatch(stream -> stream.pid() == old)) {
      return catalogue.renumbered(old);
    }
    return leaderCan
        ? catalogue.renumbered(framable.get(0).pid())
        : plan.pids.claim(Pid.NULL - 0xFF);
  }

  private void tablesChanged(long time) throws BadInputException {
    tables.change(time, catalogue.listing());
    for (Pmt pmt : catalogue.kept()) {
      for (Pmt.Stream stream : pmt.streams()) {
        StreamKind kind = StreamKind.of(pmt, stream);
        boolean known =
            original.streams().stream()
                .anyMatch(each -> each.pid() == stream.pid() && each.type() == stream.type());
        if (kind.isFramed() && !known && !warnedOfNewStreams) {
          warnedOfNewStreams = true;
          String since = "is " + kind.title() + " from " + Clock.STAMP.text(time) + " on";
          warn(
              stream,
              since + ", but only the streams of the first PMT are edited; cut the input there");
        }
      }
    }
  }

  private void warn(Pmt.Stream stream, String text) {
    warnings.accept(unpacker.nameOf(stream.pid()) + ": " + text);
  }

  private void require(boolean present, String what) throws BadInputException {
    if (!present) {
      throw new BadInputException(
          intake.source.name() + ": program " + original.program() + " has no " + what);
    }
  }
}
