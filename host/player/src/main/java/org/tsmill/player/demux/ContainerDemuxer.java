package org.tsmill.player.demux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_copy;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_free;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BACKWARD;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BYTE;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_seek_frame;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_get;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EAGAIN;

import java.io.IOException;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.io.live.LiveClock;
import org.tsmill.player.base.Av;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.base.Scope;
import org.tsmill.player.input.Container;
import org.tsmill.player.input.Medium;
import org.tsmill.timing.StampTimeline;

/** Program streams, AVI, MP4, RTSP and the like, through FFmpeg. Streams are found as they come. */
public final class ContainerDemuxer implements Demuxer, Skimmer.Reader {
  /** A file's damage is read past, but not so many errors in a row. */
  private static final int MOST_ERRORS = 100;

  private static final long USUAL_DURATION = 40 * Nanos.MILLI;

  private static final String PROGRAM_STREAM = "mpeg";

  private final class Stream {
    final Coding coding;
    final StampTimeline.Strand stamps = timeline.new Strand();
    long nextTime = Nanos.NONE;

    Stream(Coding coding) {
      this.coding = coding;
    }
  }

  private final Container container;
  private final AVFormatContext context;
  private final @Nullable SenderClock sender;
  private final LiveClock scheduler;
  private final AVPacket packet = av_packet_alloc();
  private final StampTimeline timeline = new StampTimeline(StampTimeline.Limits.PLAYING);
  private final SortedMap<Integer, Stream> streams = new TreeMap<>();

  /** For a program stream, whose stamps may jump: FFmpeg's own search cannot cross that. */
  private final @Nullable Skimmer skimmer;

  private Choice choice = Choice.DEFAULT;
  private Menu menu = Menu.EMPTY;
  private long first = Nanos.NONE;
  private long front = Nanos.NONE;

  public ContainerDemuxer(Container container, @Nullable SenderClock sender, LiveClock scheduler) {
    this.container = container;
    this.sender = sender;
    this.scheduler = scheduler;
    context = container.context();
    Medium medium = container.medium();
    skimmer =
        medium != null && container.kind().equals(PROGRAM_STREAM)
            ? new Skimmer(medium, this)
            : null;
    for (int index = 0; index < context.nb_streams(); index++) {
      meet(index);
    }
  }

  @Override
  public @Nullable CodedUnit next(Scope scope) throws IOException {
    for (int errors = 0; ; ) {
      scope.check();
      av_packet_unref(packet);
      int error = av_read_frame(context, packet);
      if (error == AVERROR_EOF || (error == AVERROR_INVALIDDATA && ++errors > MOST_ERRORS)) {
        requireUnits();
        return null;
      } else if (error < 0 && error != AVERROR_INVALIDDATA && error != AVERROR_EAGAIN()) {
        scope.check();
        throw new IOException(container.failure("cannot be read on", error));
      }
      Stream stream = error < 0 || packet.size() == 0 ? null : meet(packet.stream_index());
      if (stream != null && menu.playing().contains(stream.coding.track())) {
        return unitOf(stream);
      }
    }
  }

  private void requireUnits() throws BadInputException {
    if (streams.isEmpty()) {
      throw new BadInputException(container.name() + ": has no video or audio");
    } else if (first == Nanos.NONE && !isSeekable() && container.kind().contains("mp4")) {
      throw new BadInputException(
          container.name()
              + ": has its index at its end, so it plays only from a file; save it first");
    }
  }

  /** Null if it is no video or audio, or its codec is not known yet. */
  private @Nullable Stream meet(int index) {
    Stream known = streams.get(index);
    if (known != null) {
      return known;
    }
    AVStream stream = context.streams(index);
    int type = stream.codecpar().codec_type();
    int codec = stream.codecpar().codec_id();
    boolean isCover = (stream.disposition() & AV_DISPOSITION_ATTACHED_PIC) != 0;
    if ((type != AVMEDIA_TYPE_VIDEO && type != AVMEDIA_TYPE_AUDIO)
        || codec == AV_CODEC_ID_NONE
        || isCover) {
      return null;
    }
    AVDictionaryEntry tag = av_dict_get(stream.metadata(), "language", null, 0);
    String language = tag == null ? "" : tag.value().getString(UTF_8);
    String name = "stream " + index + " " + avcodec_get_name(codec).getString();
    Track track = new Track(index, type == AVMEDIA_TYPE_VIDEO, name, language);
    AVCodecParameters parameters = avcodec_parameters_alloc();
    avcodec_parameters_copy(parameters, stream.codecpar());
    streams.put(index, new Stream(new Coding(track, codec, true, parameters.height(), parameters)));
    choose(choice);
    return streams.get(index);
  }

  private CodedUnit unitOf(Stream stream) {
    AVStream source = context.streams(packet.stream_index());
    long pts = Av.timeOf(packet.pts(), source.time_base());
    long dts = Av.timeOf(packet.dts(), source.time_base());
    long stamp = dts == Nanos.NONE ? pts : dts;
    long shift =
        stamp == Nanos.NONE || (skimmer == null && sender == null) ? 0 : shiftOf(stream, stamp);
    long guess = stream.nextTime != Nanos.NONE ? stream.nextTime : Math.max(0, front);
    long time = stamp == Nanos.NONE ? guess : stamp + shift;
    long duration = Av.timeOf(packet.duration(), source.time_base());
    stream.nextTime = time + (duration > 0 ? duration : USUAL_DURATION);
    note(time);
    byte[] data = new byte[packet.size()];
    packet.data().get(data);
    boolean entry = (packet.flags() & AV_PKT_FLAG_KEY) != 0;
    return new CodedUnit(
        stream.coding, data, shifted(pts, shift), shifted(dts, shift), time, entry);
  }

  /** What puts a stamp on the time line. */
  private long shiftOf(Stream stream, long stamp) {
    long ticks = Nanos.toTicks(stamp);
    long placed = stream.stamps.place(ticks);
    if (skimmer != null && packet.pos() >= 0) {
      skimmer.note(new SeekIndex.Mark(packet.pos(), placed, stream.stamps.offset()));
    }
    return Nanos.ofTicks(placed - ticks);
  }

  private static long shifted(long stamp, long shift) {
    return stamp == Nanos.NONE ? stamp : stamp + shift;
  }

  private void note(long time) {
    first = first == Nanos.NONE ? time : first;
    if (time > front) {
      front = time;
      if (sender != null) {
        sender.observe(time, scheduler.now());
      }
    }
    if (sender != null) {
      sender.noteUnit(time, scheduler.now());
    }
  }

  @Override
  public Menu menu() {
    return menu;
  }

  @Override
  public boolean choose(Choice next) {
    choice = next;
    List<Track> tracks = streams.values().stream().map(stream -> stream.coding.track()).toList();
    menu = Menu.of(List.of(), Choice.ANY, tracks, choice, track -> true);
    return false;
  }

  @Override
  public boolean isSeekable() {
    return container.isSeekable();
  }

  @Override
  public long reach(Scope scope, long time) throws IOException {
    return skimmer != null
        ? skimmer.reach(scope, time)
        : end() == Nanos.NONE ? time : Math.min(time, end());
  }

  @Override
  public void moveBefore(long time) throws IOException {
    long micros = Math.max(time, first) / 1000;
    if (skimmer != null) {
      skimmer.moveBefore(time);
    } else if (av_seek_frame(context, -1, micros, AVSEEK_FLAG_BACKWARD) < 0
        && av_seek_frame(context, -1, micros, 0) < 0) {
      av_seek_frame(context, -1, 0, AVSEEK_FLAG_BYTE); // It has no stamps to search by.
      front = Nanos.NONE;
    }
    streams.values().forEach(stream -> stream.nextTime = Nanos.NONE);
  }

  @Override
  public void resume(SeekIndex.Mark mark) {
    av_seek_frame(context, -1, mark.position(), AVSEEK_FLAG_BYTE);
    timeline.resume(mark.time(), mark.offset());
  }

  @Override
  public boolean skip(Scope scope) throws IOException {
    return next(scope) != null;
  }

  @Override
  public long position() {
    return context.pb().pos();
  }

  @Override
  public long end() {
    return skimmer != null ? skimmer.end() : statedEnd();
  }

  private long statedEnd() {
    long longest = context.duration() == Nanos.NONE ? 0 : context.duration() * 1000;
    for (int index : streams.keySet()) {
      AVStream stream = context.streams(index);
      longest = Math.max(longest, Av.timeOf(stream.duration(), stream.time_base()));
    }
    return longest == 0 ? Nanos.NONE : Math.max(0, first) + longest;
  }

  @Override
  public void close() throws IOException {
    av_packet_free(packet);
    streams.values().forEach(stream -> avcodec_parameters_free(stream.coding.parameters()));
    container.close();
  }
}
