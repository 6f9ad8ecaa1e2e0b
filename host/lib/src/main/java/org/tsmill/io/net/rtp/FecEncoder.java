package org.tsmill.io.net.rtp;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Sends the FEC of a stream. A matrix's columns are spread over the next matrix, so that one burst
 * cannot take both a datagram and its FEC.
 */
final class FecEncoder {
  private final FecMatrix matrix;
  private final DatagramSender sender;
  private final FecPacket[] columns;
  private final Queue<FecPacket> dueColumns = new ArrayDeque<>();
  private @Nullable FecPacket row;
  private int position;
  private int columnsSent;
  private int rowsSent;

  FecEncoder(FecMatrix matrix, DatagramSender sender) {
    this.matrix = matrix;
    this.sender = sender;
    columns = new FecPacket[matrix.columns()];
  }

  /** Takes each packet once it has been sent. */
  void protect(RtpPacket packet) throws IOException {
    if (matrix.protectsRows()) {
      addToRow(packet);
    }
    if (position % matrix.rows() == 0 && !dueColumns.isEmpty()) {
      sendColumn();
    }
    if (position < columns.length) {
      columns[position] = FecPacket.startingAt(packet, false, columns.length, matrix.rows());
    }
    columns[position % columns.length].add(packet);
    if (++position == columns.length * matrix.rows()) {
      dueColumns.addAll(Arrays.asList(columns));
      position = 0;
    }
  }

  /** Sends the columns that are still due. */
  void finish() throws IOException {
    while (!dueColumns.isEmpty()) {
      sendColumn();
    }
  }

  private void addToRow(RtpPacket packet) throws IOException {
    row = row != null ? row : FecPacket.startingAt(packet, true, 1, columns.length);
    row.add(packet);
    if ((position + 1) % columns.length == 0) {
      sender.send(FecMatrix.ROW_PORT_OFFSET, ByteBuffer.wrap(row.datagram(rowsSent++)));
      row = null;
    }
  }

  private void sendColumn() throws IOException {
    byte[] datagram = dueColumns.remove().datagram(columnsSent++);
    sender.send(FecMatrix.COLUMN_PORT_OFFSET, ByteBuffer.wrap(datagram));
  }
}
