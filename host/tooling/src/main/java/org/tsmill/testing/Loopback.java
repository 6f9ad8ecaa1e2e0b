package org.tsmill.testing;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** UDP ports on the loopback interface, and peers that run beside a test. */
public final class Loopback {
  public static final InetAddress ADDRESS = InetAddress.getLoopbackAddress();

  /** RTP with FEC takes five ports in a row. */
  private static final int RUN = 5;

  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private Loopback() {}

  /** The first of five ports that were free just now. */
  public static int freePort() throws IOException {
    while (true) {
      try (DatagramSocket first = socket(0)) {
        int port = first.getLocalPort();
        if (port + RUN <= 0xFFFF) {
          for (int i = 1; i < RUN; i++) {
            socket(port + i).close();
          }
          return port;
        }
      } catch (BindException taken) {
        // Another run is tried.
      }
    }
  }

  public static DatagramSocket socket(int port) throws IOException {
    DatagramSocket socket = new DatagramSocket(port, ADDRESS);
    socket.setReceiveBufferSize(4 << 20);
    return socket;
  }

  public static void send(int port, List<byte[]> datagrams) throws IOException {
    try (DatagramSocket socket = socket(0)) {
      for (byte[] datagram : datagrams) {
        socket.send(new DatagramPacket(datagram, datagram.length, ADDRESS, port));
      }
    }
  }

  /** The datagrams that wait in a socket. */
  public static List<byte[]> drain(DatagramSocket socket) throws IOException {
    List<byte[]> datagrams = new ArrayList<>();
    byte[] buffer = new byte[1 << 16];
    socket.setSoTimeout(20);
    try {
      while (true) {
        DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
        socket.receive(packet);
        datagrams.add(Arrays.copyOf(buffer, packet.getLength()));
      }
    } catch (SocketTimeoutException empty) {
      return datagrams;
    }
  }

  /** {@code bytes} in pieces of this size, and a shorter one at the end. */
  public static List<byte[]> cut(byte[] bytes, int size) {
    List<byte[]> pieces = new ArrayList<>();
    for (int at = 0; at < bytes.length; at += size) {
      pieces.add(Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + size)));
    }
    return pieces;
  }

  public static <T> Future<T> inBackground(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  /** Returns once some process listens on this port. */
  public static void awaitListener(int port) throws Exception {
    await(() -> isBound(port));
  }

  public static void await(Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    while (!condition.call()) {
      if (System.nanoTime() - start > PATIENCE.toNanos()) {
        throw new AssertionError("waited in vain for " + PATIENCE);
      }
      Thread.sleep(10);
    }
  }

  /** Linux's table is asked, since binding the port to find out could keep the listener from it. */
  private static boolean isBound(int port) throws IOException {
    for (Path table : List.of(Path.of("/proc/net/udp"), Path.of("/proc/net/udp6"))) {
      for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        if (line.trim().split(" +", -1)[1].endsWith(":%04X".formatted(port))) {
          return true;
        }
      }
    }
    return false;
  }
}
