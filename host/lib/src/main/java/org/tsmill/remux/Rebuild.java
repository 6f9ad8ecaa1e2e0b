package org.tsmill.remux;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.FrameRate;
import org.tsmill.carriage.Signalling;
import org.tsmill.carriage.StreamKind;
import org.tsmill.carriage.StreamType;
import org.tsmill.es.Codec;
import org.tsmill.es.ElementaryStream;
import org.tsmill.io.Source;
import org.tsmill.io.support.Resources;
import org.tsmill.schedule.BufferLimits;
import org.tsmill.schedule.Multiplex;
import org.tsmill.schedule.PesUnit;
import org.tsmill.schedule.Tables;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Pid;
import org.tsmill.ts.psi.Descriptor;
import org.tsmill.ts.psi.Pmt;

/** One program, edited, as a multiplex for the scheduler. */
final class Rebuild implements Unpacker.Events {
  /** The descriptors that tell of the old video's coding (ISO/IEC 13818-1, table 2-45). */
  private static final Set<Integer> OF_THE_CODING =
      Set.of(0x02, Descriptor.REGISTRATION, 0x06, 0x0E, 0x10, 0x11, 0x1B, 0x28, 0x2A, 0x38);

  private static final int MAX_EDITIONS = 256;

  /** Bit/s for the tables and PCRs, and the least that is worth encoding video at. */
  private static final long SYSTEM_RATE = 80_000;

  private static final long LEAST_VIDEO_RATE = 50_000;

  private final Intake intake;
  private final Catalogue catalogue;
  private final Resources resources;
  private final Consumer<String> warnings;
  private final Unpacker unpacker;
  private final Pmt original;
  private final List<Multiplex.Stream> streams = new ArrayList<>();

  /** The input's tables as they change; edited only once the new video's format is known. */
  private final ArrayDeque<Notice.Change> changes = new ArrayDeque<>();

  private final NavigableMap<Long, Tables> editions = new TreeMap<>();
  private final Map<Pmt.Stream, Codec> codecs;
  private final int pcrPid;
  private @Nullable TableEditor editor;
  private @Nullable Originals originals;
  private @Nullable Signalling newVideo;
  private int videoPid = Catalogue.DROPPED;
  private String videoTitle = "";
  private boolean warnedOfNewStreams;

  Rebuild(Plan plan, Edit edit, long rate, Resources resources, Consumer<String> warnings)
      throws IOException {
    intake = plan.intakes.get(0);
    this.resources = resources;
    this.warnings = warnings;
    catalogue = plan.catalogues.get(0);
    if (catalogue.kept().size() != 1) {
      throw new BadInputException(
          "only one program can be scheduled anew; pick it with --program: " + plan.describe(0));
    }
    original = catalogue.kept().get(0);
    Listing listing = catalogue.listing();
    unpacker = new Unpacker(intake, catalogue, this, warnings);
    codecs = sortStreams(edit);
    Pmt.Stream leader = leader(edit);
    UnitQueue leading = null;
    for (Map.Entry<Pmt.Stream, Codec> each : codecs.entrySet()) {
      if (!(edit.replacesVideo() && each.getKey().equals(leader))) {
        UnitQueue units = keep(each.getKey(), each.getValue(), edit.audioShift());
        leading = each.getKey().equals(leader) ? units : leading;
      }
    }
    intake.start(unpacker);
    Optional<BufferLimits> limits =
        leading == null
            ? Optional.of(
                replace(leader.pid(), Objects.requireNonNull(codecs.get(leader)), edit, rate))
            : leading.peek(0).map(PesUnit::limits);
    unpacker.forwardedSources().forEach(source -> streams.add(Multiplex.Stream.forwarded(source)));
    pcrPid = choosePcrPid(leader, limits.filter(BufferLimits::canCarryPcrs).isPresent(), plan);
    editor = new TableEditor(List.of(edited(listing)));
    editions.put(Long.MIN_VALUE, editor.tables());
    editTables();
  }

  /** Finds the streams that can be framed, and has the others forwarded. */
  private Map<Pmt.Stream, Codec> sortStreams(Edit edit) throws BadInputException {
    Map<Pmt.Stream, Codec> found = new LinkedHashMap<>();
    Set<Integer> seen = new HashSet<>();
    for (Pmt.Stream stream : original.streams()) {
      StreamKind kind = StreamKind.of(original, stream);
      Codec codec = kind.codec();
      boolean scrambled = intake.survey.isScrambled(stream.pid());
      if (catalogue.route(stream.pid()) == Catalogue.DROPPED || !seen.add(stream.pid())) {
        continue;
      } else if (codec != null && !scrambled) {
        found.put(stream, codec);
      } else if (edit.audioShift() != 0
          && (codec == null ? kind.isOtherAudio() : !codec.isVideo())) {
        warnings.accept(
            intake.source.name()
                + ", PID "
                + Pid.text(stream.pid())
                + ": is not shifted, as it is "
                + (scrambled ? "scrambled" : kind.title()));
      }
      unpacker.pace(stream.pid(), kind);
    }
    return found;
  }

  private Pmt.Stream leader(Edit edit) throws BadInputException {
    Map<Boolean, List<Pmt.Stream>> video =
        codecs.keySet().stream()
            .collect(
                Collectors.partitioningBy(
                    stream -> Objects.requireNonNull(codecs.get(stream)).isVideo()));
    List<Pmt.Stream> pictures = video.getOrDefault(true, List.of());
    String lacking =
        edit.replacesVideo() && pictures.isEmpty()
            ? "video"
            : edit.audioShift() != 0 && pictures.size() == codecs.size()
                ? "audio"
                : codecs.isEmpty() ? "audio or video" : null;
    if (lacking != null) {
      throw new BadInputException(
          intake.source.name()
              + ": program "
              + original.program()
              + " has no "
              + lacking
              + " that is in the clear and of a known format");
    }
    return pictures.isEmpty() ? codecs.keySet().iterator().next() : pictures.get(0);
  }

  private UnitQueue keep(Pmt.Stream stream, Codec codec, long audioShift) throws BadInputException {
    long shift = codec.isVideo() ? 0 : audioShift;
    UnitQueue units = unpacker.queueFor(stream.pid(), shift);
    Pictures.Sink pictures = picture -> units.add(PesUnit.ofPicture(picture), picture.format());
    unpacker.frame(
        stream.pid(),
        codec,
        codec.isVideo()
            ? new Pictures(false, pictures)
            : new Sound(units, stream.type() != StreamType.PRIVATE_PES, shift));
    streams.add(Multiplex.Stream.of(catalogue.route(stream.pid()), codec, units));
    return units;
  }

  /** Returns the new video's limits. */
  private BufferLimits replace(int pid, Codec codec, Edit edit, long rate) throws IOException {
    Source source = edit.video();
    List<String> extra = Objects.requireNonNullElse(edit.encoderOptions(), List.of());
    OptionalLong room = roomFor(pid, rate);
    Encoder encoder =
        resources.own(new Encoder(intake, format -> Encoder.options(format, room, extra)));
    Originals frames = new Originals(intake, source == null ? encoder : (fields, place) -> {});
    originals = frames;
    unpacker.frame(pid, codec, new Pictures(true, frames));
    String name = source == null ? "the transcoded video" : source.name();
    InputStream input = source == null ? encoder : resources.own(source.open());
    // The frame rate is of no account, since the times are the originals'.
    ElementaryStream stream = ElementaryStream.open(input, name, new FrameRate(25, 1), warnings);
    if (!stream.format().codec().isVideo()) {
      throw new BadInputException(name + ": is " + stream.format().codec() + ", not video");
    }
    Replacement.Mismatch mismatch =
        new Replacement.Mismatch() {
          @Override
          public boolean isFatal() {
            if (source != null) {
              unpacker.keepOnly(pid);
            }
            return source != null;
          }

          @Override
          public void of(long old, long fresh) throws BadInputException {
            String counts =
                name
                    + " has "
                    + fresh
                    + " pictures, but the video in "
                    + intake.source.name()
                    + " has "
                    + old;
            if (source != null) {
              throw new BadInputException(
                  counts
                      + " that can be decoded; encode each of them once (FFmpeg: -fps_mode passthrough), or use --transcode");
            }
            warnings.accept(counts);
          }
        };
    Replacement replacement = new Replacement(name, stream, frames, mismatch, warnings);
    newVideo = Signalling.of(replacement.first(), false);
    videoPid = catalogue.route(pid);
    videoTitle = stream.format().codec().toString();
    streams.add(0, Multiplex.Stream.of(videoPid, stream.format().codec(), replacement));
    return BufferLimits.of(stream.format(), false);
  }

  /** The bit/s of video that a constant rate leaves room for, going by the input's opening. */
  private OptionalLong roomFor(int pid, long rate) throws BadInputException {
    long others = 0;
    for (int other = 0; other < Pid.NULL; other++) {
      if (other != pid
          && intake.survey.hasPackets(other)
          && unpacker.routeOf(other) != Catalogue.DROPPED) {
        others += intake.survey.rateOf(other);
      }
    }
    long room = (rate - others * 6 / 5 - SYSTEM_RATE) * 9 / 10;
    return rate == Slots.VARIABLE
        ? OptionalLong.empty()
        : OptionalLong.of(Math.max(room, LEAST_VIDEO_RATE));
  }

  /** The PCR stays where it was, unless that stream is forwarded or too slow to carry it. */
  private int choosePcrPid(Pmt.Stream leader, boolean leaderCan, Plan plan)
      throws BadInputException {
    int old = original.pcrPid();
    boolean ownPid =
        old != Pid.NULL
            && !catalogue.isPmtPid(old)
            && original.streams().stream().noneMatch(stream -> stream.pid() == old);
    if (ownPid
        || (old != leader.pid()
            && codecs.keySet().stream().anyMatch(stream -> stream.pid() == old))) {
      return catalogue.renumbered(old);
    }
    return leaderCan ? catalogue.renumbered(leader.pid()) : plan.pids.claim(Pid.NULL - 0xFF);
  }

  /** Reads on to the first time stamp. */
  Multiplex multiplex() throws IOException {
    while (unpacker.splicer().origin().isEmpty()) {
      if (!intake.advance()) {
        throw new BadInputException(
            intake.source.name()
                + ": program "
                + original.program()
                + " has no audio or video with a time stamp");
      }
    }
    return new Multiplex(
        List.of(new Multiplex.Program(pcrPid, streams)),
        this::tablesAt,
        unpacker.splicer().origin());
  }

  private Tables tablesAt(long time) {
    return Objects.requireNonNull(editions.floorEntry(time)).getValue();
  }

  @Override
  public void tablesChanged(long time) throws IOException {
    changes.add(new Notice.Change(time, catalogue.listing()));
    editTables();
    for (Pmt pmt : catalogue.kept()) {
      for (Pmt.Stream stream : pmt.streams()) {
        Codec codec = StreamKind.of(pmt, stream).codec();
        boolean known =
            original.streams().stream()
                .anyMatch(each -> each.pid() == stream.pid() && each.type() == stream.type());
        if (codec != null && !known && !warnedOfNewStreams) {
          warnedOfNewStreams = true;
          warnings.accept(
              intake.source.name()
                  + ", PID "
                  + Pid.text(stream.pid())
                  + ": is "
                  + codec
                  + " from "
                  + Clock.STAMP.text(time)
                  + " on, but only the streams of the first PMT are edited and scheduled; cut the input there");
        }
      }
    }
  }

  private void editTables() throws BadInputException {
    while (editor != null && !changes.isEmpty()) {
      Notice.Change change = changes.remove();
      editor.update(0, edited(change.listing()));
      editions.put(change.time(), editor.tables());
      if (editions.size() > MAX_EDITIONS) {
        editions.remove(editions.higherKey(Long.MIN_VALUE));
      }
    }
  }

  private Listing edited(Listing listing) {
    List<Listing.Program> programs = new ArrayList<>();
    for (Listing.Program program : listing.programs()) {
      Pmt pmt = program.pmt();
      if (program.original().program() == original.program() || listing.programs().size() == 1) {
        List<Pmt.Stream> entries = pmt.streams().stream().map(this::edited).toList();
        Pmt changed = new Pmt(pmt.program(), pmt.version(), pcrPid, pmt.descriptors(), entries);
        programs.add(new Listing.Program(program.pmtPid(), changed, program.original()));
      }
    }
    return listing.with(programs, listing.serviceEntries());
  }

  private Pmt.Stream edited(Pmt.Stream stream) {
    if (newVideo == null || stream.pid() != videoPid) {
      return stream;
    }
    List<Descriptor> descriptors = new ArrayList<>(newVideo.descriptors());
    stream.descriptors().stream()
        .filter(each -> !OF_THE_CODING.contains(each.tag()))
        .forEach(descriptors::add);
    return new Pmt.Stream(newVideo.streamType(), videoPid, descriptors);
  }

  @Override
  public void ended() throws IOException {
    if (originals != null) {
      originals.end();
    }
  }

  /** A stream of the report, as it is after the edit. */
  RemuxReport.Stream edited(RemuxReport.Stream stream) {
    return stream.pid() != videoPid
        ? stream
        : new RemuxReport.Stream(
            stream.program(),
            videoPid,
            videoTitle,
            stream.source(),
            stream.sourceProgram(),
            stream.sourcePid());
  }

  long splices() {
    return unpacker.splicer().splices();
  }
}
