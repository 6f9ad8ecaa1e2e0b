package org.tsmill.serial;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.tsmill.device.DeviceException;
import org.tsmill.device.wire.Contract;
import org.tsmill.device.wire.CoreRegisters;
import org.tsmill.serial.LinkContract.BoardRegisters;
import org.tsmill.serial.LinkContract.Link;

/** A QUERY or OPEN, sent until the board answers with its registers. */
final class RegisterQuery implements FrameExchange, CoreRegisters.Reader {
  private final Connection connection;
  private final long header;
  private final long firstNumber;
  private final ByteBuffer registers =
      ByteBuffer.allocate(Link.PAYLOAD).order(ByteOrder.LITTLE_ENDIAN);
  private boolean answered;
  private long answer;

  private RegisterQuery(Connection connection, long header) {
    this.connection = connection;
    this.header = header;
    firstNumber = connection.nextNumber();
  }

  static RegisterQuery answered(Connection connection, long header) throws IOException {
    RegisterQuery request = new RegisterQuery(connection, header);
    connection.run(request, () -> request.answered);
    return request;
  }

  /** The session that the board is in. */
  int session() {
    return BoardRegisters.SESSION.get(answer);
  }

  int limit() {
    return BoardRegisters.LIMIT.get(answer);
  }

  @Override
  public int[] read(int... addresses) {
    return IntStream.of(addresses).map(registers::getInt).toArray();
  }

  @Override
  public void speak() throws IOException {
    if (connection.nextNumber() == firstNumber) {
      ask();
    }
  }

  @Override
  public void ask() throws IOException {
    connection.send(header);
  }

  @Override
  public boolean hear(long answer, byte[] payload, int offset, int length) throws IOException {
    if (Contract.CODE.get(answer) != BoardRegisters.CODE
        || connection.heardBy(answer) < firstNumber) {
      return false;
    }
    if (BoardRegisters.VERSION.get(answer) != Link.VERSION) {
      throw connection.fail(
          "speaks version %d of the link, and this host version %d; flash the bitstream of this release"
              .formatted(BoardRegisters.VERSION.get(answer), Link.VERSION));
    }
    registers.put(0, Arrays.copyOfRange(payload, offset, offset + length));
    this.answer = answer;
    answered = true;
    return true;
  }

  @Override
  public DeviceException standstill() {
    return connection.fail("sends frames, but not the one that it is asked for; reset the board");
  }
}
