package org.tsmill.serial;

import java.io.IOException;
import org.tsmill.device.DeviceException;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.device.wire.Contract;
import org.tsmill.device.wire.Field;
import org.tsmill.serial.LinkContract.BoardData;
import org.tsmill.serial.LinkContract.HostData;
import org.tsmill.serial.LinkContract.Link;

/**
 * The two streams between the host and one engine: credit, acknowledgement and going back.
 * docs/link.md gives the rules. Positions count bytes from the OPEN.
 */
final class Session implements FrameExchange {
  /** Far more than the commands inside an engine can call for. */
  private static final int MOST_OUTPUT_WITHOUT_INPUT = 8 << 20;

  private final Connection connection;
  private final int id;
  private final ByteQueue commands;
  private final ByteQueue output;

  /** By a frame's number, where the commands that were sent up to it end. */
  private final long[] sentBy = new long[1 << HostData.NUMBER.width()];

  private long acknowledged;
  private long sent;
  private long furthestSent;
  private long limit;
  private long released;
  private boolean finishing;
  private long received;
  private long receivedAsTold;
  private long receivedAtCredit;
  private boolean idle = true;

  // The first frames after each side went back. Losses before them have been dealt with.
  private long commandsResumeAt;
  private long outputResumesAt;
  private boolean rewindDue;
  private boolean lossSinceProgress;

  /** Drops from {@code commands} what the board has got, and adds to {@code output}. */
  Session(Connection connection, RegisterQuery open, ByteQueue commands, ByteQueue output) {
    this.connection = connection;
    id = open.session();
    limit = open.limit();
    this.commands = commands;
    this.output = output;
  }

  /** Lets the first {@code count} queued bytes go, in full frames unless they are the last. */
  void release(int count, boolean last) {
    released = Math.max(furthestSent, acknowledged + count);
    finishing = last;
  }

  /** Whether all output of the released commands is here. */
  boolean isDrained() {
    return idle && acknowledged == released;
  }

  @Override
  public void speak() throws IOException {
    while (sent < released) {
      int length = (int) Math.min(Link.PAYLOAD, released - sent);
      if (sent + length > limit
          || (length < Link.PAYLOAD && !finishing && released > furthestSent)) {
        break;
      }
      send(length);
    }
    if (rewindDue || received - receivedAsTold >= Link.PAYLOAD) {
      send(0);
    }
  }

  @Override
  public void ask() throws IOException {
    send(0);
  }

  private void send(int length) throws IOException {
    sentBy[(int) (connection.nextNumber() % sentBy.length)] = sent + length;
    long header =
        HostData.CODE
            | HostData.REWIND.flag(rewindDue)
            | HostData.SESSION.of(id)
            | HostData.POSITION.of(sent)
            | HostData.ACK.of(received);
    connection.send(
        header, commands.bytes(), commands.head() + (int) (sent - acknowledged), length);
    sent += length;
    furthestSent = Math.max(furthestSent, sent);
    receivedAsTold = received;
    rewindDue = false;
  }

  @Override
  public boolean hear(long header, byte[] payload, int offset, int length) throws IOException {
    connection.requireSession(id, BoardData.SESSION.get(header));
    if (Contract.CODE.get(header) != BoardData.CODE) {
      return false;
    }
    long before = acknowledged + limit + received;
    long heard = connection.heardBy(header);
    hearOfCommands(header, heard);
    boolean inOrder = atOrAfter(received, BoardData.POSITION, header) == received;
    if (inOrder) {
      output.write(payload, offset, length);
      received += length;
    } else if (heard >= outputResumesAt) {
      outputResumesAt = connection.nextNumber();
      rewindDue = true;
      noteLoss();
    }
    idle = inOrder && BoardData.IDLE.isSet(header);
    if (received - receivedAtCredit > MOST_OUTPUT_WITHOUT_INPUT) {
      throw new DeviceException(
          connection.name() + " failed: its engine sends without end, and takes no input");
    }
    boolean moved = acknowledged + limit + received > before;
    lossSinceProgress &= !moved;
    return moved;
  }

  private void hearOfCommands(long header, long heard) throws DeviceException {
    long ack = atOrAfter(acknowledged, BoardData.ACK, header);
    if (ack > furthestSent) {
      throw connection.fail("is broken: it acknowledges commands that were never sent");
    }
    commands.drop((int) (ack - acknowledged));
    acknowledged = ack;
    sent = Math.max(sent, ack);
    long newLimit = atOrAfter(ack, BoardData.LIMIT, header);
    if (newLimit > limit) {
      limit = newLimit;
      receivedAtCredit = received;
    }
    // Frames keep their order. So what was sent before one that the board has heard is lost.
    if (heard >= commandsResumeAt && ack < sentBy[Math.floorMod(heard, sentBy.length)]) {
      commandsResumeAt = connection.nextNumber();
      sent = ack;
      noteLoss();
    }
  }

  private void noteLoss() {
    lossSinceProgress = true;
    connection.noteLoss();
  }

  @Override
  public DeviceException standstill() {
    return lossSinceProgress
        ? connection.fail(Connection.TOO_LOSSY)
        : new DeviceException(
            connection.name() + " failed: the link answers, but its engine hangs with work to do");
  }

  /** The first position from {@code base} on whose low bits are in that field. */
  private static long atOrAfter(long base, Field field, long header) {
    return base + ((field.get(header) - base) & field.max());
  }
}
