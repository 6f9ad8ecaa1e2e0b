package org.tsmill.pcie;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.LockSupport;
import org.tsmill.device.DeviceException;
import org.tsmill.pcie.Kernel.Mapping;
import org.tsmill.pcie.Kernel.Refusal;

/**
 * A card behind Linux's VFIO (Documentation/driver-api/vfio.rst). Until {@link #enableBusMastering}
 * it writes nothing to the card by itself. vfio-pci resets a function that can be reset both as it
 * is opened and as it is released, even by a process that was killed.
 */
final class VfioCard implements Card {
  static final int CHECK_EXTENSION = 0x3B65;
  static final int SET_IOMMU = 0x3B66;
  static final int GROUP_GET_STATUS = 0x3B67;
  static final int GROUP_SET_CONTAINER = 0x3B68;
  static final int GROUP_GET_DEVICE_FD = 0x3B6A;
  static final int DEVICE_GET_REGION_INFO = 0x3B6C;
  static final int DEVICE_SET_IRQS = 0x3B6E;
  static final int IOMMU_MAP_DMA = 0x3B71;

  private static final int TYPE1V2_IOMMU = 3;
  private static final int GROUP_VIABLE = 1;
  private static final int BAR0 = 0;
  private static final int CONFIG_SPACE = 7;
  private static final int REGION_MAPPABLE = 4;
  private static final int TRIGGER_EVENTFD = 0x24;
  private static final int MSI = 1;
  private static final int READ_AND_WRITE = 3;
  private static final int COMMAND_REGISTER = 4;
  private static final int BUS_MASTER = 4;
  private static final int BAR_BYTES = 4096;

  /** Rounded up to a whole MiB, which leaves room for pages of any size. */
  private static final int MEMLOCK_KIB = ((PcieDevice.LOCKED_BYTES >> 20) + 1) << 10;

  /** Above what the platform reserves, such as the window for MSIs. */
  private static final long FIRST_BUS_ADDRESS = 1L << 32;

  // A survey, or a process that is ending, holds a card for as long as the kernel's resets take.
  private static final int BUSY_TRIES = 30;
  private static final Duration BUSY_PAUSE = Duration.ofMillis(100);

  private final PciFunction function;
  private final Kernel kernel;

  /** What {@link #close} undoes, in its order: the card's hold on memory goes before the memory. */
  private final Deque<Closeable> releases = new ArrayDeque<>();

  private final int container;
  private final int device;
  private final int interrupt;
  private final ByteBuffer registers;
  private long allocated;
  private volatile boolean closed;

  VfioCard(PciFunction function, Kernel kernel) throws IOException {
    this.function = function;
    this.kernel = kernel;
    try {
      container = openNode(function.containerNode());
      int group = openNode(function.groupNode());
      attach(group);
      ByteBuffer name = ByteBuffer.wrap((function.address() + "\0").getBytes(US_ASCII));
      device = own(attempt("open the card", () -> kernel.ioctl(group, GROUP_GET_DEVICE_FD, name)));
      registers = mapRegisters();
      interrupt = own(attempt("make an eventfd", kernel::newEvent));
    } catch (IOException | RuntimeException e) {
      try {
        close();
      } catch (IOException also) {
        e.addSuppressed(also);
      }
      throw e;
    }
  }

  @Override
  public String name() {
    return function.name();
  }

  // A plain access is one 32-bit move. A volatile write may be an exchange, which also reads.
  @Override
  public int read(int address) throws IOException {
    requireOpen();
    int value = registers.getInt(address);
    VarHandle.fullFence();
    return value;
  }

  @Override
  public void write(int address, int value) throws IOException {
    requireOpen();
    VarHandle.fullFence();
    registers.putInt(address, value);
    VarHandle.fullFence();
  }

  @Override
  public void enableBusMastering() throws IOException {
    requireOpen();
    long command = region(CONFIG_SPACE).offset() + COMMAND_REGISTER;
    releases.push(() -> setBusMastering(command, false));
    setBusMastering(command, true);
    ByteBuffer irqs = structure(24, TRIGGER_EVENTFD).putInt(MSI).putInt(0).putInt(1);
    try {
      kernel.ioctl(device, DEVICE_SET_IRQS, irqs.putInt(interrupt));
    } catch (Refusal e) {
      throw cannot("enable the interrupt", e, "; build the bridge with one MSI vector");
    }
  }

  @Override
  public Memory allocate(int bytes) throws IOException {
    requireOpen();
    Mapping memory = attempt("allocate memory for the rings", () -> kernel.allocate(bytes));
    releases.addLast(() -> kernel.unmap(memory));
    int size = memory.bytes().capacity();
    long busAddress = FIRST_BUS_ADDRESS + allocated;
    ByteBuffer map = structure(32, READ_AND_WRITE).putLong(memory.address());
    try {
      kernel.ioctl(container, IOMMU_MAP_DMA, map.putLong(busAddress).putLong(size));
    } catch (Refusal e) {
      String advice =
          "; raise the limit that 'ulimit -l' shows to "
              + MEMLOCK_KIB
              + ", by memlock in /etc/security/limits.conf or LimitMEMLOCK in a systemd unit";
      throw cannot("lock memory for DMA", e, e.errno == Refusal.ENOMEM ? advice : "");
    }
    allocated += size;
    return new Memory(memory.bytes().slice(0, bytes).order(ByteOrder.LITTLE_ENDIAN), busAddress);
  }

  @Override
  public boolean awaitInterrupt(Duration timeout) throws IOException {
    requireOpen();
    long roundedUp = timeout.plusNanos(999_999).toMillis();
    int milliseconds = (int) Math.max(0, Math.min(roundedUp, Integer.MAX_VALUE));
    return attempt("wait for an interrupt", () -> kernel.awaitEvent(interrupt, milliseconds));
  }

  /** Closing the device ends its interrupt, and closing the group ends its DMA mappings. */
  @Override
  public void close() throws IOException {
    closed = true;
    IOException first = null;
    while (!releases.isEmpty()) {
      try {
        releases.pop().close();
      } catch (IOException e) {
        first = first != null ? first : e;
      }
    }
    if (first != null) {
      throw first instanceof Refusal refusal ? cannot("release the card", refusal, "") : first;
    }
  }

  private int openNode(Path node) throws DeviceException {
    for (int tries = 1; ; tries++) {
      try {
        return own(kernel.open(node));
      } catch (Refusal e) {
        if (e.errno != Refusal.EBUSY || tries == BUSY_TRIES) {
          throw switch (e.errno) {
            case Refusal.EBUSY -> function.inUse();
            case Refusal.EACCES, Refusal.EPERM -> function.noPermission(node);
            default -> cannot("open " + node, e, "");
          };
        }
        LockSupport.parkNanos(BUSY_PAUSE.toNanos());
      }
    }
  }

  private void attach(int group) throws IOException {
    ByteBuffer status = structure(8, 0);
    attempt("query the IOMMU group", () -> kernel.ioctl(group, GROUP_GET_STATUS, status));
    if ((status.getInt(4) & GROUP_VIABLE) == 0) {
      throw function.groupNotViable();
    }
    if (attempt("query VFIO", () -> kernel.ioctl(container, CHECK_EXTENSION, TYPE1V2_IOMMU)) == 0) {
      throw function.failure("VFIO has no IOMMU driver; run 'sudo modprobe vfio_iommu_type1'");
    }
    ByteBuffer pointee = ByteBuffer.allocate(4).order(ByteOrder.nativeOrder()).putInt(container);
    attempt("take the IOMMU group", () -> kernel.ioctl(group, GROUP_SET_CONTAINER, pointee));
    try {
      kernel.ioctl(container, SET_IOMMU, TYPE1V2_IOMMU);
    } catch (Refusal e) {
      String advice = "; turn on interrupt remapping in the firmware, or see dmesg";
      throw cannot("use the IOMMU", e, e.errno == Refusal.EPERM ? advice : "");
    }
  }

  private record Region(int flags, long size, long offset) {}

  private Region region(int index) throws DeviceException {
    ByteBuffer info = structure(32, 0).putInt(index);
    attempt("query the card", () -> kernel.ioctl(device, DEVICE_GET_REGION_INFO, info));
    return new Region(info.getInt(4), info.getLong(16), info.getLong(24));
  }

  private ByteBuffer mapRegisters() throws DeviceException {
    Region bar = region(BAR0);
    if (bar.size() < BAR_BYTES || (bar.flags() & REGION_MAPPABLE) == 0) {
      throw function.failure(
          "this is not a tsmill card: BAR 0 is not 4 KiB or more of memory; check the address and"
              + " the bridge's settings");
    }
    Mapping mapping = attempt("map BAR 0", () -> kernel.map(device, bar.offset(), BAR_BYTES));
    releases.push(() -> kernel.unmap(mapping));
    return mapping.bytes().order(ByteOrder.LITTLE_ENDIAN);
  }

  private void setBusMastering(long commandRegister, boolean on) throws DeviceException {
    byte[] command = new byte[2];
    try {
      kernel.read(device, commandRegister, command);
      command[0] = (byte) (on ? command[0] | BUS_MASTER : command[0] & ~BUS_MASTER);
      kernel.write(device, commandRegister, command);
    } catch (Refusal e) {
      throw cannot("turn bus mastering " + (on ? "on" : "off"), e, "");
    }
  }

  private int own(int file) {
    releases.push(() -> kernel.close(file));
    return file;
  }

  private void requireOpen() throws DeviceException {
    if (closed) {
      throw function.failure("the card has been closed");
    }
  }

  /** Each structure of VFIO starts with its size and flags. */
  private static ByteBuffer structure(int size, int flags) {
    return ByteBuffer.allocate(size).order(ByteOrder.nativeOrder()).putInt(size).putInt(flags);
  }

  private interface Call<T> {
    T make() throws Refusal;
  }

  private <T> T attempt(String action, Call<T> call) throws DeviceException {
    try {
      return call.make();
    } catch (Refusal e) {
      throw cannot(action, e, "");
    }
  }

  private DeviceException cannot(String action, Refusal cause, String advice) {
    String rest = advice.isEmpty() ? "; dmesg may say why" : advice;
    return function.failure("cannot " + action + ": " + cause.getMessage() + rest);
  }
}
