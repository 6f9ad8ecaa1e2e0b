package org.tsmill.io.net.udp;

import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.Reception;
import org.tsmill.io.net.Timeouts;
import org.tsmill.io.net.rtp.Depacketizer;
import org.tsmill.io.net.rtp.FecMatrix;
import org.tsmill.io.net.rtp.ReceptionCounts;
import org.tsmill.io.support.BulkInput;
import org.tsmill.io.support.Resources;

/**
 * The stream that arrives at a URL. A thread of its own empties the sockets, whether anyone reads
 * or not. Once it is closed, what had arrived can still be read, and then it ends.
 */
final class DatagramInput extends BulkInput {
  /** Five seconds at 100 Mbit/s. */
  static final int CAPACITY = 64 << 20;

  private static final int TICK_MILLIS = 20;
  private static final long QUIET_NANOS = 1_000_000_000;

  /** Each socket gives this many datagrams before the next has its turn. */
  private static final int TURN = 64;

  /** Enough to empty a socket on closing, and few enough that a flood cannot keep it open. */
  private static final int LAST_TURNS = 256;

  private final String name;
  private final Duration timeout;
  private final Sockets sockets;
  private final Resources resources = new Resources();
  private final Selector selector;
  private final DatagramChannel media;
  private final List<DatagramChannel> fec = new ArrayList<>();
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
  private final ReceiveBuffer received;
  private final ReceptionCounts counts = new ReceptionCounts();
  private final Depacketizer depacketizer;
  private final CompletableFuture<Boolean> finished = new CompletableFuture<>();
  private volatile Reception reception = counts.snapshot();
  private volatile boolean closing;

  /** A timeout of zero waits for ever. */
  DatagramInput(DatagramUrl url, Duration timeout, int capacity) throws IOException {
    this.timeout = timeout;
    name = url.name();
    received = new ReceiveBuffer(capacity);
    sockets = new Sockets(url);
    selector = resources.own(Selector.open());
    int port = sockets.listeningPort();
    try {
      media = listen(port);
      if (url.isRtp() && url.isOn("fec", true)) {
        listenForFec(port + FecMatrix.COLUMN_PORT_OFFSET);
        listenForFec(port + FecMatrix.ROW_PORT_OFFSET);
      }
    } catch (IOException e) {
      resources.close();
      String advice =
          e instanceof BindException
              ? "; an rtp:// input also takes the ports 2 and 4 above its own, unless it has fec=0"
              : "";
      throw e instanceof SocketException
          ? new IOException(name + ": cannot listen: " + e.getMessage() + advice, e)
          : e;
    }
    long quiet = Math.min(QUIET_NANOS, patience() / 2);
    depacketizer = new Depacketizer(url.isRtp(), !fec.isEmpty(), quiet, counts, this::deliver);
    Thread thread = new Thread(this::receive, "tsmill-receiver");
    thread.setDaemon(true);
    thread.start();
  }

  Reception reception() {
    return reception;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    if (length == 0) {
      return 0;
    }
    int count = received.take(bytes, offset, length, patience());
    if (count == 0) {
      throw Timeouts.of(name, timeout, advice());
    }
    return count;
  }

  @Override
  public int available() {
    return received.available();
  }

  /** Returns once the ports are free and the counts are final. */
  @Override
  public void close() {
    closing = true;
    selector.wakeup();
    finished.join();
  }

  private long patience() {
    return timeout.isZero() ? Long.MAX_VALUE : timeout.toNanos();
  }

  private String advice() {
    Reception sofar = reception;
    if (sofar.received() > 0) {
      return "";
    }
    return sofar.ignored() > 0
        ? ", but for datagrams from other senders or with no transport stream"
        : "; check the sender, the address and the firewall, or allow more with timeout";
  }

  private DatagramChannel listen(int port) throws IOException {
    DatagramChannel channel = resources.own(sockets.listen(port));
    channel.register(selector, SelectionKey.OP_READ);
    return channel;
  }

  private void listenForFec(int port) throws IOException {
    try {
      if (port <= DatagramUrl.MAX_PORT) {
        fec.add(listen(port));
      }
    } catch (BindException taken) {
      // The port is another stream's, so it carries no FEC of this one.
    }
  }

  private void receive() {
    // Whatever else ends this thread must not pass for the end of the input.
    IOException failure = new IOException(name + ": receiving stopped");
    try (resources) {
      while (!closing) {
        selector.select(ready -> {}, TICK_MILLIS);
        takeTurn();
      }
      for (int turns = 0; turns < LAST_TURNS; turns++) {
        if (!takeTurn()) {
          break;
        }
      }
      depacketizer.flush(System.nanoTime());
      failure = null;
    } catch (IOException e) {
      failure = new IOException(name + ": cannot receive: " + e.getMessage(), e);
    } finally {
      reception = counts.snapshot();
      received.end(failure);
      finished.complete(true);
    }
  }

  /** Returns whether the stream's own socket may hold more. */
  private boolean takeTurn() throws IOException {
    int taken = 0;
    for (byte[] datagram; taken < TURN && (datagram = next(media)) != null; taken++) {
      if (depacketizer.media(datagram, System.nanoTime())) {
        received.hear();
      }
    }
    for (DatagramChannel channel : fec) {
      // FEC stays in its socket until the media has caught up with it.
      for (int count = 0; count < TURN; count++) {
        byte[] datagram = next(channel);
        if (datagram == null || depacketizer.fec(datagram)) {
          break;
        }
      }
    }
    depacketizer.advance(System.nanoTime());
    reception = counts.snapshot();
    return taken == TURN;
  }

  /** Null if there is none. One from a sender that is shut out is empty, and so is ignored. */
  private byte @Nullable [] next(DatagramChannel channel) throws IOException {
    if (channel.receive(buffer.clear()) instanceof InetSocketAddress from) {
      int length = sockets.admits(from.getAddress()) ? buffer.position() : 0;
      return Arrays.copyOf(buffer.array(), length);
    }
    return null;
  }

  private void deliver(ByteBuffer payload) {
    counts.overruns += received.offer(payload) ? 0 : 1;
  }
}
