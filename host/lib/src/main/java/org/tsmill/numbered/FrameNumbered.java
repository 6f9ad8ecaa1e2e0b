package org.tsmill.numbered;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.FrameRate;
import org.tsmill.demux.DemuxReport;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.Batch;
import org.tsmill.es.CodecTable;
import org.tsmill.es.raw.ElementaryStream;
import org.tsmill.io.Source;
import org.tsmill.io.live.SideBySide;
import org.tsmill.io.support.Resources;
import org.tsmill.mux.MuxReport;

/**
 * A compact syntax with frame numbers for time stamps. It is no standard, and runs in Java only;
 * see docs/frame-numbered.md.
 */
public final class FrameNumbered {
  private @Nullable FrameRate frameRate;
  private OptionalLong firstPacket = OptionalLong.empty();
  private Consumer<String> warnings = warning -> {};

  /** Starts with the video's own frame rate, and the whole of the input. */
  public FrameNumbered() {}

  /** The video's frame rate, in place of its own. The syntax does not carry it. */
  public FrameNumbered frameRate(FrameRate forced) {
    frameRate = forced;
    return this;
  }

  /** Makes {@link #demux} start in lip sync at the next random access point from this packet. */
  public FrameNumbered fromPacket(long packet) {
    firstPacket = OptionalLong.of(packet);
    return this;
  }

  /** Where the warnings of {@link #mux} go. By default they are dropped. */
  public FrameNumbered warnings(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  /** Interleaves one video stream, or none, and up to 14 audio streams. */
  public MuxReport mux(List<Source> sources, OutputStream output) throws IOException {
    try (Resources resources = new Resources()) {
      List<FramePacketizer> senders = new ArrayList<>();
      for (Source source : SideBySide.of(sources, false, resources)) {
        ElementaryStream stream =
            ElementaryStream.open(resources.own(source.open()), source.name(), frameRate, warnings);
        senders.add(new FramePacketizer(pidFor(stream, senders), stream, frameRate));
      }
      long packets = interleave(senders, new Batch(output::write));
      List<MuxReport.Stream> streams = new ArrayList<>();
      for (FramePacketizer sender : senders) {
        String name = sources.get(streams.size()).name();
        streams.add(
            new MuxReport.Stream(
                1, sender.pid(), name, sender.format().toString(), sender.frames()));
      }
      return new MuxReport(OptionalLong.empty(), streams, new Engine.Counters(packets, 0, 0));
    }
  }

  /** Writes each stream to a file in {@code folder}. */
  public DemuxReport demux(Source input, Path folder) throws IOException {
    try (Resources resources = new Resources()) {
      EntryPoint entry =
          firstPacket.isPresent() ? new EntryPoint(firstPacket.getAsLong(), frameRate) : null;
      return new NumberedDemux(input, folder, entry, resources).run();
    }
  }

  private static int pidFor(ElementaryStream stream, List<FramePacketizer> earlier)
      throws BadInputException {
    if (!CodecTable.rules(stream.format().codec()).describesItself()) {
      throw new BadInputException(
          "the frame-numbered syntax has no PMT, and so cannot carry " + stream.format().codec());
    }
    boolean video = stream.format().codec().isVideo();
    long alike =
        earlier.stream().filter(other -> other.format().codec().isVideo() == video).count();
    if (alike == (video ? 1 : Syntax.MAX_AUDIO_STREAMS)) {
      throw new BadInputException(
          "the frame-numbered syntax takes one video and "
              + Syntax.MAX_AUDIO_STREAMS
              + " audio streams at most");
    }
    return video ? Syntax.VIDEO_PID : Syntax.FIRST_AUDIO_PID - (int) alike;
  }

  /** Sends the packet with the earliest time first; on a tie, video before audio. */
  private static long interleave(List<FramePacketizer> senders, Batch batch) throws IOException {
    if (senders.isEmpty()) {
      throw new BadInputException("name at least one elementary stream");
    }
    for (long packets = 0; ; packets++) {
      FramePacketizer earliest = null;
      for (int i = 0; i < senders.size(); i++) {
        FramePacketizer sender = senders.get(i);
        if (!sender.isDone() && (earliest == null || sender.isBefore(earliest))) {
          earliest = sender;
        }
      }
      if (earliest == null) {
        batch.flush();
        return packets;
      }
      earliest.sendPacket(batch);
    }
  }
}
