package org.tsmill.serial;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jssc.SerialPortException;
import org.tsmill.device.Availability;
import org.tsmill.device.DeviceException;

/** What the system says of serial ports, and what to do when one cannot be had. */
final class Ports {
  private static final int FILE_TYPE = 0xF000;
  private static final int CHARACTER_DEVICE = 0x2000;

  private Ports() {}

  /**
   * The USB serial ports, from Linux's own lists under {@code root}. jssc's list would open each
   * port, which resets some devices.
   */
  static List<Availability> survey(Path root) {
    List<Availability> ports = new ArrayList<>();
    try (Stream<Path> terminals = Files.list(root.resolve("sys/class/tty"))) {
      for (Path terminal : terminals.toList()) {
        String name = String.valueOf(terminal.getFileName());
        if (name.matches("tty(USB|ACM)[0-9]+")) {
          ports.add(describe(root.resolve("dev").resolve(name), terminal));
        }
      }
    } catch (IOException e) {
      // Not Linux. A port can still be named.
    }
    return ports.isEmpty()
        ? List.of(
            Availability.lacking(
                "serial",
                "no USB serial port is listed; plug a board in, or run 'tsmill simulate serial'"))
        : ports;
  }

  private static Availability describe(Path port, Path terminal) {
    String device = "serial:" + port;
    return Files.exists(port) && !(Files.isReadable(port) && Files.isWritable(port))
        ? Availability.lacking(device, permissionAdvice(port))
        : Availability.notAsked(
            device, product(terminal) + "; 'tsmill devices " + device + "' asks it");
  }

  /** The USB device is the nearest folder above that names a product. */
  private static String product(Path terminal) {
    try {
      for (Path at = terminal.toRealPath(); at != null; at = at.getParent()) {
        if (Files.isRegularFile(at.resolve("product"))) {
          return Files.readString(at.resolve("product")).strip();
        }
      }
    } catch (IOException e) {
      // It has just been unplugged, or its name is no text.
    }
    return "a USB serial port";
  }

  /**
   * Locks a port before anything is sent or flushed. jssc makes it exclusive too, but that does not
   * stop root. Opened only for writing, it cannot become this process's controlling terminal.
   */
  static Closeable claim(SerialSettings settings) throws IOException {
    if (File.separatorChar != '/') {
      return () -> {};
    }
    FileChannel channel;
    try {
      Path port = Path.of(settings.port());
      if (((Integer) Files.getAttribute(port, "unix:mode") & FILE_TYPE) != CHARACTER_DEVICE) {
        throw refusal(settings, SerialPortException.TYPE_INCORRECT_SERIAL_PORT);
      }
      channel = FileChannel.open(port, StandardOpenOption.WRITE);
    } catch (NoSuchFileException | InvalidPathException e) {
      throw refusal(settings, SerialPortException.TYPE_PORT_NOT_FOUND);
    } catch (AccessDeniedException e) {
      throw refusal(settings, SerialPortException.TYPE_PERMISSION_DENIED);
    } catch (FileSystemException e) {
      String reason = String.valueOf(e.getReason());
      throw refusal(
          settings, reason.contains("busy") ? SerialPortException.TYPE_PORT_BUSY : reason);
    }
    try {
      if (channel.tryLock() != null) {
        return channel;
      }
    } catch (OverlappingFileLockException e) {
      // This JVM has it.
    }
    channel.close();
    throw refusal(settings, SerialPortException.TYPE_PORT_BUSY);
  }

  /** {@code kind} is one of jssc's, or the system's own words. */
  static DeviceException refusal(SerialSettings settings, String kind) {
    String cause =
        switch (kind) {
          case SerialPortException.TYPE_PORT_NOT_FOUND ->
              "there is no such port; 'tsmill devices' lists them";
          case SerialPortException.TYPE_PERMISSION_DENIED ->
              permissionAdvice(Path.of(settings.port()));
          case SerialPortException.TYPE_PORT_BUSY ->
              "another program has it; end that job, terminal or ModemManager";
          case SerialPortException.TYPE_INCORRECT_SERIAL_PORT -> "it is not a serial port";
          default -> kind;
        };
    return new DeviceException(settings.name() + " cannot be opened: " + cause);
  }

  static String permissionAdvice(Path port) {
    String group = "dialout";
    try {
      PosixFileAttributes attributes = Files.readAttributes(port, PosixFileAttributes.class);
      String own = attributes.group().getName();
      if (attributes.permissions().contains(PosixFilePermission.GROUP_READ)
          && !own.equals("root")) {
        group = own;
      }
    } catch (IOException | UnsupportedOperationException e) {
      // The usual group is the best guess.
    }
    return "permission denied; run 'sudo usermod -aG "
        + group
        + " $USER' and log in again, or install the udev rule"
        + " drivers/serial/udev/60-tsmill-serial.rules";
  }
}
