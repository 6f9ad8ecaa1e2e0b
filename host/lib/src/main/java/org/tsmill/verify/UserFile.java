package org.tsmill.verify;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tsmill.BadInputException;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.Contract.Mode;
import org.tsmill.device.wire.NoPacketsException;
import org.tsmill.device.wire.Receiver;
import org.tsmill.es.raw.ElementaryStream;
import org.tsmill.io.Source;
import org.tsmill.mux.Mux;
import org.tsmill.mux.Program;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.verify.cases.CaseReader;

/**
 * A file to put through the core.
 *
 * @param named whether the user named it, and not just its folder
 */
record UserFile(Path path, Content content, boolean named) {
  enum Content {
    SAVED_CASE,
    TRANSPORT_STREAM,
    ELEMENTARY_STREAM
  }

  private static final Device REFERENCE = new ReferenceDevice(Capabilities.FULL);

  /** The files of these paths. Those in a folder that are of no use go to {@code skipped}. */
  static List<UserFile> find(List<Path> paths, Consumer<String> skipped) throws IOException {
    List<UserFile> files = new ArrayList<>();
    for (Path path : paths) {
      if (!Files.isDirectory(path)) {
        files.add(new UserFile(path, contentOf(path), true));
        continue;
      }
      for (Path inside : visibleFiles(path)) {
        try {
          files.add(new UserFile(inside, contentOf(inside), false));
        } catch (BadInputException e) {
          skipped.accept("skipped " + e.getMessage());
        }
      }
    }
    return files;
  }

  void demultiplex(Device device) throws IOException {
    try (InputStream in = Source.of(path).open();
        Receiver receiver = new Receiver(device, packet -> {})) {
      receiver.read(in, path.toString());
    }
  }

  /** The reference finds the packets, so a fault can only be the packetizer's. */
  void forward(Device device) throws IOException {
    int streams = device.capabilities().packetizerStreams();
    try (InputStream in = Source.of(path).open();
        Engine packetizer = device.start(Engine.Kind.PACKETIZER, OutputStream.nullOutputStream());
        Receiver receiver = new Receiver(REFERENCE, new PacketForwarder(packetizer, streams))) {
      receiver.filterOthers(Mode.WHOLE);
      receiver.read(in, path.toString());
      packetizer.drain();
    }
  }

  void multiplex(Device device) throws IOException {
    new Mux(List.of(new Program(List.of(Source.of(path)))))
        .run(device, OutputStream.nullOutputStream());
  }

  private static List<Path> visibleFiles(Path folder) throws IOException {
    try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return tree.filter(path -> !Files.isDirectory(path))
          .filter(path -> !("/" + folder.relativize(path)).contains("/."))
          .sorted()
          .toList();
    } catch (UncheckedIOException e) {
      throw new BadInputException(folder + ": cannot be searched: " + e.getCause());
    }
  }

  private static Content contentOf(Path path) throws IOException {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new BadInputException(
          path + ": is a pipe or device, but regress reads its files more than once");
    }
    if (CaseReader.recognises(path)) {
      return Content.SAVED_CASE;
    }
    if (isTransportStream(path)) {
      return Content.TRANSPORT_STREAM;
    }
    try (InputStream in = Source.of(path).open()) {
      ElementaryStream.open(in, path.toString(), null, warning -> {});
      return Content.ELEMENTARY_STREAM;
    }
  }

  private static boolean isTransportStream(Path path) throws IOException {
    try (InputStream in = Source.of(path).open();
        Receiver receiver = new Receiver(REFERENCE, packet -> {})) {
      receiver.read(
          new ByteArrayInputStream(in.readNBytes(Receiver.SEARCH_LIMIT)), path.toString());
      return true;
    } catch (NoPacketsException e) {
      return false;
    }
  }
}
