package org.tsmill.pcie;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.tsmill.device.wire.Contract.Identity;
import org.tsmill.device.wire.Contract.Register;

/** VFIO with one card that has registers and no engines. It logs each call, and can refuse any. */
final class FakeKernel implements Kernel {
  final List<String> calls = new ArrayList<>();

  /** The files and mappings that are open, by number or address. */
  final Map<Long, String> held = new HashMap<>();

  final ByteBuffer bar = ByteBuffer.allocateDirect(4096).order(ByteOrder.LITTLE_ENDIAN);
  final byte[] command = {0x02, 0x04};

  /** The errno of a call, or 0 to let it pass. */
  ToIntFunction<String> errno = call -> 0;

  boolean viable = true;
  boolean hasIommuDriver = true;
  long barSize = 4096;
  String opened = "";
  private int next = 10;

  FakeKernel() {
    bar.putInt(Register.ID, Identity.MAGIC).putInt(Register.VERSION, Identity.VERSION);
    bar.putInt(Register.PACKETIZER_STREAMS, 256).putInt(Register.DEMUX_SLOTS, 64);
  }

  void refuse(String refused, int number) {
    errno = call -> call.equals(refused) ? number : 0;
  }

  @Override
  public int open(Path file) throws Refusal {
    return acquire(file.endsWith("vfio") ? "container" : "group");
  }

  @Override
  public void close(int file) throws Refusal {
    log("release " + held.remove((long) file));
  }

  @Override
  public int ioctl(int file, int request, long value) throws Refusal {
    log(request == VfioCard.SET_IOMMU ? "set IOMMU" : "check extension");
    return request == VfioCard.CHECK_EXTENSION && hasIommuDriver ? 1 : 0;
  }

  @Override
  public int ioctl(int file, int request, ByteBuffer fields) throws Refusal {
    switch (request) {
      case VfioCard.GROUP_GET_STATUS -> {
        log("get status");
        fields.putInt(4, viable ? 1 : 0);
      }
      case VfioCard.GROUP_GET_DEVICE_FD -> {
        opened = US_ASCII.decode(fields.slice(0, fields.capacity() - 1)).toString();
        return acquire("device");
      }
      case VfioCard.DEVICE_GET_REGION_INFO -> {
        log("get region");
        fields.putInt(4, 7).putLong(16, barSize);
      }
      case VfioCard.GROUP_SET_CONTAINER -> log("set container");
      case VfioCard.DEVICE_SET_IRQS -> log("set interrupt");
      case VfioCard.IOMMU_MAP_DMA -> log("map DMA");
      default -> throw new AssertionError(request);
    }
    return 0;
  }

  @Override
  public void read(int file, long offset, byte[] bytes) throws Refusal {
    log("read command");
    System.arraycopy(command, 0, bytes, 0, 2);
  }

  @Override
  public void write(int file, long offset, byte[] bytes) throws Refusal {
    log("write command %02x%02x".formatted(bytes[1], bytes[0]));
    System.arraycopy(bytes, 0, command, 0, 2);
  }

  @Override
  public Mapping map(int file, long offset, int bytes) throws Refusal {
    return new Mapping(acquire("BAR"), bar);
  }

  @Override
  public Mapping allocate(int bytes) throws Refusal {
    return new Mapping(acquire("memory"), ByteBuffer.allocateDirect(bytes));
  }

  @Override
  public void unmap(Mapping mapping) throws Refusal {
    log("release " + held.remove(mapping.address()));
  }

  @Override
  public int newEvent() throws Refusal {
    return acquire("event");
  }

  @Override
  public boolean awaitEvent(int event, int milliseconds) throws Refusal {
    log("wait " + milliseconds);
    return false;
  }

  private int acquire(String what) throws Refusal {
    log("take " + what);
    held.put((long) next, what);
    return next++;
  }

  private void log(String call) throws Refusal {
    calls.add(call);
    int number = errno.applyAsInt(call);
    if (number != 0) {
      throw new Refusal(number, "errno " + number);
    }
  }
}
