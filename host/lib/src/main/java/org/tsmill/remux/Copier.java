package org.tsmill.remux;

import java.io.IOException;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.device.wire.Words;
import org.tsmill.ts.Pid;

/** Forwards every packet as it is, except null packets. */
final class Copier implements PacketListener {
  /** One stream serves all PIDs, since bit errors make more of them than a device has streams. */
  private static final int STREAM = 0;

  private final CommandWriter out;
  private final Runnable onSignOfLife;
  private int boundPid = Pid.NULL;

  Copier(CommandWriter out, Runnable onSignOfLife) {
    this.out = out;
    this.onSignOfLife = onSignOfLife;
  }

  @Override
  public void packet(ReceivedPacket packet) throws IOException {
    int pid = packet.pid();
    if (pid == Pid.NULL) {
      return;
    }
    if (pid != boundPid) {
      out.bind(STREAM, pid, 0);
      boundPid = pid;
    }
    out.forward(pid, false, packet.bytes(), packet.bodyOffset() - Words.BYTES, 1);
    onSignOfLife.run();
  }
}
