package org.tsmill.demux.sort;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import org.tsmill.BadInputException;
import org.tsmill.device.Device;
import org.tsmill.device.wire.Contract.Mode;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.device.wire.Receiver;
import org.tsmill.read.psi.ProgramTracker;
import org.tsmill.si.Section;
import org.tsmill.ts.Pid;

/** Narrows the core's filter to the chosen PIDs and the tables that name their codecs. */
public final class PidFilter {
  private PidFilter() {}

  /** The PIDs of the PAT and the PMTs, as the input's head gives them; none if it has no PAT. */
  public static Set<Integer> tablePids(Device device, byte[] head, String name) throws IOException {
    ProgramTracker tracker = new ProgramTracker();
    Set<Integer> pids = new LinkedHashSet<>();
    PacketListener listener =
        new PacketListener() {
          @Override
          public void packet(ReceivedPacket packet) {}

          @Override
          public void section(ReceivedPacket packet, Section section, boolean crcOk) {
            if (crcOk && tracker.accept(Pid.PAT, section) != null) {
              pids.add(Pid.PAT);
              pids.addAll(tracker.pmtPids().values());
            }
          }
        };
    try (Receiver receiver = new Receiver(device, listener)) {
      receiver.filterOthers(Mode.DROP);
      receiver.filter(Pid.PAT, Mode.PAYLOAD);
      receiver.read(new ByteArrayInputStream(head), name);
    } catch (BadInputException e) {
      return Set.of(); // Packets may start later. If not, the pass over the whole input says so.
    }
    return pids;
  }

  /** The chosen PIDs get their slots first, so a small core does not spend them on others. */
  public static void apply(
      Receiver receiver, Set<Integer> chosen, Set<Integer> tablePids, int slots)
      throws IOException {
    Set<Integer> passed = new LinkedHashSet<>(chosen);
    for (int pid : tablePids) {
      if (passed.size() < slots) {
        passed.add(pid);
      }
    }
    for (int pid : passed) {
      receiver.filter(pid, Mode.PAYLOAD);
    }
    if (!tablePids.isEmpty()) {
      receiver.filterOthers(Mode.DROP);
    }
  }
}
