package org.tsmill.si;

import static org.tsmill.si.FieldWriter.fitting;

import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Pid;

/** Names the PID of the ECMs in a PMT, or of the EMMs in the CAT (ISO/IEC 13818-1, 2.6.16). */
public final class CaDescriptor extends Descriptor {
  public static final int TAG = 0x09;

  /** One with no private data. */
  public CaDescriptor(int systemId, int pid) {
    this(
        new FieldWriter()
            .put(16, fitting(systemId, 16, "CA_system_ID"))
            .reserved(3)
            .put(13, fitting(pid, 13, "CA_PID"))
            .toBytes());
  }

  CaDescriptor(byte[] data) {
    super(TAG, data);
  }

  public int systemId() {
    return BigEndian.u16(data, 0);
  }

  public int pid() {
    return BigEndian.u16(data, 2) & Pid.NULL;
  }

  /** This descriptor, private data and all, with another PID. */
  public CaDescriptor withPid(int pid) {
    byte[] changed = data();
    BigEndian.put(changed, 2, 2, BigEndian.u16(data, 2) - pid() + fitting(pid, 13, "CA_PID"));
    return new CaDescriptor(changed);
  }
}
