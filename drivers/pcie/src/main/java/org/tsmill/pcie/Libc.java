package org.tsmill.pcie;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.tsmill.device.DeviceException;
import org.tsmill.device.wire.Jna;

/** The kernel of a 64-bit Linux, through the C library. The constants are those of x86 and Arm. */
final class Libc implements Kernel {
  private static final int O_RDWR = 2;
  private static final int O_NONBLOCK = 0x800;
  private static final int O_CLOEXEC = 0x80000;
  private static final int PROT_READ_WRITE = 3;
  private static final int MAP_SHARED = 1;
  private static final int MAP_ANONYMOUS = 0x20;
  private static final int POLLIN = 1;

  private Libc() {}

  static Kernel load() throws DeviceException {
    Jna.start(Native::getLastError);
    return new Libc();
  }

  @Override
  public int open(Path file) throws Refusal {
    return (int) checked(Calls.open(file.toString(), O_RDWR | O_CLOEXEC));
  }

  @Override
  public void close(int file) throws Refusal {
    checked(Calls.close(file));
  }

  @Override
  public int ioctl(int file, int request, long value) throws Refusal {
    return (int) checked(Calls.ioctl(file, request, value));
  }

  @Override
  public int ioctl(int file, int request, ByteBuffer structure) throws Refusal {
    byte[] bytes = new byte[structure.capacity()];
    structure.get(0, bytes);
    int result = (int) checked(Calls.ioctl(file, request, bytes));
    structure.put(0, bytes);
    return result;
  }

  @Override
  public void read(int file, long offset, byte[] bytes) throws Refusal {
    checked(Calls.pread(file, bytes, bytes.length, offset));
  }

  @Override
  public void write(int file, long offset, byte[] bytes) throws Refusal {
    checked(Calls.pwrite(file, bytes, bytes.length, offset));
  }

  @Override
  public Mapping map(int file, long offset, int bytes) throws Refusal {
    return mapping(Calls.mmap(0, bytes, PROT_READ_WRITE, MAP_SHARED, file, offset), bytes);
  }

  @Override
  public Mapping allocate(int bytes) throws Refusal {
    // Shared pages are never copied on write, so a fork cannot part them from the card.
    int flags = MAP_SHARED | MAP_ANONYMOUS;
    return mapping(Calls.mmap(0, bytes, PROT_READ_WRITE, flags, -1, 0), bytes);
  }

  @Override
  public void unmap(Mapping mapping) throws Refusal {
    checked(Calls.munmap(mapping.address(), mapping.bytes().capacity()));
  }

  @Override
  public int newEvent() throws Refusal {
    return (int) checked(Calls.eventfd(0, O_CLOEXEC | O_NONBLOCK));
  }

  @Override
  public boolean awaitEvent(int event, int milliseconds) throws Refusal {
    int ready = Calls.poll(new int[] {event, POLLIN}, 1, milliseconds);
    if (ready < 0 && Native.getLastError() == Refusal.EINTR) {
      return false;
    }
    return checked(ready) > 0 && Calls.read(event, new byte[Long.BYTES], Long.BYTES) > 0;
  }

  private static Mapping mapping(long address, int bytes) throws Refusal {
    int page = Calls.getpagesize();
    int size = (bytes + page - 1) / page * page;
    return new Mapping(checked(address), new Pointer(address).getByteBuffer(0, size));
  }

  private static long checked(long result) throws Refusal {
    if (result == -1) {
      int errno = Native.getLastError();
      throw new Refusal(errno, Calls.strerror(errno));
    }
    return result;
  }

  private static final class Calls {
    static {
      Native.register(Platform.C_LIBRARY_NAME);
    }

    static native int open(String file, int flags);

    static native int close(int file);

    static native int ioctl(int file, long request, long value);

    static native int ioctl(int file, long request, byte[] structure);

    static native long read(int file, byte[] bytes, long size);

    static native long pread(int file, byte[] bytes, long size, long offset);

    static native long pwrite(int file, byte[] bytes, long size, long offset);

    static native long mmap(long at, long size, int protection, int flags, int file, long offset);

    static native int munmap(long address, long size);

    static native int getpagesize();

    static native int eventfd(int count, int flags);

    static native int poll(int[] files, long count, int milliseconds);

    static native String strerror(int errno);
  }
}
