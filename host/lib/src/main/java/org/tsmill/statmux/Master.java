package org.tsmill.statmux;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.FrameRate;
import org.tsmill.codec.AccessUnit;
import org.tsmill.es.mpeg2.SequenceHeaders;
import org.tsmill.es.raw.ElementaryStream;
import org.tsmill.io.Source;
import org.tsmill.io.support.Draft;
import org.tsmill.io.support.Ffmpeg;
import org.tsmill.io.support.OutputFile;
import org.tsmill.io.support.Resources;
import org.tsmill.statmux.complexity.ComplexityFile;
import org.tsmill.statmux.complexity.ComplexityFile.Fingerprint;

/**
 * Makes what {@link Statmux} works from, out of any video that the ffmpeg executable reads: MPEG-2
 * at a fixed quantiser, its complexity file, and the audio as MPEG Layer II.
 */
public final class Master {
  /** Requantising a coarser master loses clearly more than encoding once would. */
  public static final int COARSEST_QUANTISER = 7;

  public static final int LONGEST_GOP = 300;

  /** Those of Main@High, the highest level. */
  private static final int MAX_WIDTH = 1920;

  private static final int MAX_HEIGHT = 1152;
  private static final int MIN_SIDE = 16;

  private static final long MAX_SAMPLE_RATE = 62_668_800;

  /** A change of shape up to this goes unseen. */
  private static final double SHAPE_TOLERANCE = 1.03;

  private record Size(int width, int height) {}

  private final Source input;
  private int quantiser = 2;
  private int gop = 12;
  private @Nullable Size size;
  private @Nullable FrameRate frameRate;
  private Consumer<String> warnings = warning -> {};

  public Master(Source input) {
    this.input = input;
  }

  /** From 1 to 7; by default 2. */
  public Master quantiser(int scale) throws BadInputException {
    require(scale >= 1 && scale <= COARSEST_QUANTISER, "the quantiser must be from 1 to 7");
    quantiser = scale;
    return this;
  }

  /** The pictures in a GOP; by default 12. */
  public Master gop(int pictures) throws BadInputException {
    require(pictures >= 1 && pictures <= LONGEST_GOP, "a GOP must have from 1 to 300 pictures");
    gop = pictures;
    return this;
  }

  /** By default the input's size, reduced if no level allows it. */
  public Master size(int width, int height) throws BadInputException {
    require(
        Math.min(width, height) >= MIN_SIDE
            && width <= MAX_WIDTH
            && height <= MAX_HEIGHT
            && (width | height) % 2 == 0,
        "the size must be even numbers from 16x16 to 1920x1152");
    size = new Size(width, height);
    return this;
  }

  /** One of MPEG-2's eight. By default the lowest that suits the input. */
  public Master frameRate(FrameRate rate) throws BadInputException {
    require(
        SequenceHeaders.FRAME_RATES.contains(rate),
        "MPEG-2's frame rates are 23.976, 24, 25, 29.97, 30, 50, 59.94 and 60, not " + rate);
    frameRate = rate;
    return this;
  }

  /** Where warnings go. They may hold any character. By default they are dropped. */
  public Master warnings(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  /**
   * Writes the master and, for {@code a.m2v}, {@code a.m2v.complexity}, {@code a.mp2} and for more
   * audio tracks {@code a.2.mp2} and so on. None appears before all are made.
   */
  public MasterReport write(Path output) throws IOException {
    require(!input.isLive(), input.name() + ": is live; record it first");
    List<Source> inputs = List.of(input);
    Path folder = output.toAbsolutePath().resolveSibling("");
    Path complexityFile = ComplexityFile.beside(output);
    OutputFile.requireFree(output, inputs);
    require(
        Files.notExists(output) || Files.isRegularFile(output),
        output + ": is no ordinary file, and a master has files beside it");
    try (Resources resources = new Resources()) {
      OutputFile complexity = resources.own(OutputFile.create(complexityFile, inputs));
      FootageProbe footage =
          FootageProbe.probe(seekable(folder, resources), input.name(), warnings);
      FrameRate rate = frameRate == null ? footage.standardFrameRate() : frameRate;
      List<String> arguments = FootageProbe.input(footage.file());
      List<Path> audio = audioFiles(output, footage.audioTracks().size());
      List<Draft> tracks = new ArrayList<>();
      for (Path file : audio) {
        OutputFile.requireFree(file, inputs);
        require(!file.equals(output), output + ": the audio takes that name; end it in .m2v");
        Draft track = resources.own(new Draft(folder));
        arguments.addAll(audioArguments(footage.audioTracks().get(tracks.size()), track.path()));
        tracks.add(track);
      }
      arguments.addAll(videoArguments(size == null ? fitted(footage) : size, rate, footage));
      Draft video = resources.own(new Draft(folder));
      Encoded encoded = encode(arguments, video);
      Source master = Source.of(video.path());
      Fingerprint fingerprint = Fingerprint.of(master);
      OutputStream text = new BufferedOutputStream(complexity);
      ComplexityFile.write(master, fingerprint, text);
      text.flush();
      for (int i = 0; i < tracks.size(); i++) {
        tracks.get(i).commit(audio.get(i), inputs);
      }
      complexity.commit();
      video.commit(output, inputs);
      return new MasterReport(
          encoded.format(), rate, encoded.pictures(), fingerprint.size(), complexityFile, audio);
    }
  }

  /** The input is read twice, and MP4 may keep its index at the end, so a pipe is copied. */
  private Path seekable(Path folder, Resources resources) throws IOException {
    try (InputStream in = input.open()) {
      if (input.file().isPresent()) {
        return input.file().get().toRealPath();
      }
      Draft copy = resources.own(new Draft(folder));
      byte[] buffer = new byte[1 << 20];
      for (int count; (count = in.readNBytes(buffer, 0, buffer.length)) > 0; ) {
        copy.append(ByteBuffer.wrap(buffer, 0, count));
      }
      return copy.path();
    }
  }

  private record Encoded(String format, long pictures) {}

  /** FFmpeg keeps a quantiser fixed only if it is given no buffer, and then declares a tiny one. */
  private Encoded encode(List<String> arguments, Draft video) throws IOException {
    video.keepOpen();
    try (Ffmpeg ffmpeg = Ffmpeg.start(arguments)) {
      String name = "FFmpeg's encoding of " + input.name();
      ElementaryStream stream = ElementaryStream.open(ffmpeg, name, null, warning -> {});
      long pictures = 0;
      for (AccessUnit unit = stream.next(); unit != null; unit = stream.next()) {
        byte[] bytes = unit.data().clone();
        SequenceHeaders.declareLevel(bytes);
        video.append(ByteBuffer.wrap(bytes));
        stream.recycle(ElementaryStream.dataOf(unit));
        pictures++;
      }
      return new Encoded(stream.format().toString(), pictures);
    }
  }

  /** Both start at the input's time 0, since a raw stream has no time stamps to say otherwise. */
  private List<String> videoArguments(Size frame, FrameRate rate, FootageProbe footage) {
    if (sampleRate(frame, rate) > MAX_SAMPLE_RATE) {
      warnings.accept(
          input.name()
              + ": is more than High Level allows at this size and frame rate; not every decoder will play it");
    }
    return words(
        "-map 0:V:0 -vf yadif=deint=interlaced,fps=%s:start_time=0,scale=%s:%s,setdar=%s,format=yuv420p"
                .formatted(rate, frame.width(), frame.height(), shapeOf(frame, footage))
            + " -c:v mpeg2video -profile:v 4 -level:v %s -qmin 1 -q:v %s -g %s -bf %s"
                .formatted(levelOf(frame, rate), quantiser, gop, Math.min(2, gop - 1))
            + " -sc_threshold 1000000000 -f mpeg2video -");
  }

  /** The nearest shape that Main Profile can declare: that of square samples, 4:3 or 16:9. */
  private String shapeOf(Size frame, FootageProbe footage) {
    ToDoubleFunction<Size> distortion =
        shape -> Math.exp(Math.abs(Math.log(footage.shape() * shape.height() / shape.width())));
    Size nearest =
        Collections.min(
            List.of(frame, new Size(4, 3), new Size(16, 9)),
            Comparator.comparingDouble(distortion));
    if (distortion.applyAsDouble(nearest) > SHAPE_TOLERANCE) {
      warnings.accept(
          "%s: is stretched to %s:%s, as MPEG-2 cannot declare its shape at this size; choose a size of its own shape"
              .formatted(input.name(), nearest.width(), nearest.height()));
    }
    return nearest.width() + "/" + nearest.height() + ":max=4096";
  }

  private static long sampleRate(Size frame, FrameRate rate) {
    return (long) frame.width() * frame.height() * rate.numerator() / rate.denominator();
  }

  private static List<String> audioArguments(int track, Path file) {
    List<String> arguments = new ArrayList<>(List.of("-map", "0:a:" + track));
    arguments.addAll(
        words("-af aresample=48000:async=1:first_pts=0 -ac 2 -c:a mp2 -b:a 192k -f mp2 -y"));
    arguments.add(FootageProbe.spelling(file));
    return arguments;
  }

  /** Main, High-1440 or High, as ISO/IEC 13818-2 numbers them (tables 8-3, 8-11 and 8-12). */
  private static int levelOf(Size frame, FrameRate rate) {
    long samples = sampleRate(frame, rate);
    boolean slow = rate.numerator() <= 30 * rate.denominator();
    if (frame.width() <= 720 && frame.height() <= 576 && slow && samples <= 10_368_000) {
      return 8;
    }
    return frame.width() <= 1440 && samples <= 47_001_600 ? 6 : 4;
  }

  private static Size fitted(FootageProbe footage) {
    long width = Math.min(footage.width(), MAX_WIDTH);
    width = Math.min(width, (long) footage.width() * MAX_HEIGHT / footage.height());
    long height = footage.height() * width / footage.width();
    return new Size(Math.max(MIN_SIDE, (int) width & ~1), Math.max(MIN_SIDE, (int) height & ~1));
  }

  private static List<Path> audioFiles(Path master, int tracks) {
    String stem = master.getFileName().toString().replaceFirst("(?<=.)\\.[^.]*$", "");
    List<Path> files = new ArrayList<>();
    for (int track = 1; track <= tracks; track++) {
      files.add(master.resolveSibling(stem + (track == 1 ? "" : "." + track) + ".mp2"));
    }
    return List.copyOf(files);
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }

  private static void require(boolean condition, String problem) throws BadInputException {
    if (!condition) {
      throw new BadInputException(problem);
    }
  }
}
