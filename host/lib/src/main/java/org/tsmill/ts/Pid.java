package org.tsmill.ts;

import java.util.Locale;

/** Packet identifiers (ISO/IEC 13818-1, table 2-3; ETSI EN 300 468, table 1). */
public final class Pid {
  public static final int PAT = 0;
  public static final int CAT = 1;
  public static final int NIT = 0x10;
  public static final int SDT = 0x11;
  public static final int EIT = 0x12;
  public static final int TDT = 0x14;

  /** The first PID that neither MPEG nor DVB reserves. */
  public static final int FIRST_FREE = 0x20;

  /** Where ATSC's receivers look for PSIP (A/65). */
  public static final int PSIP = 0x1FFB;

  public static final int NULL = 0x1FFF;
  public static final int COUNT = 0x2000;

  private Pid() {}

  public static String text(int pid) {
    return String.format(Locale.ROOT, "0x%04X", pid);
  }
}
