package org.tsmill.pcie;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** The Linux system calls that VFIO takes. Each throws {@link Refusal} where it sets errno. */
interface Kernel {
  /** A call failed. */
  final class Refusal extends IOException {
    static final int EPERM = 1;
    static final int EINTR = 4;
    static final int ENOMEM = 12;
    static final int EACCES = 13;
    static final int EBUSY = 16;
    private static final long serialVersionUID = 1;

    final int errno;

    Refusal(int errno, String message) {
      super(message);
      this.errno = errno;
    }
  }

  /** Whole pages of this process's address space. */
  record Mapping(long address, ByteBuffer bytes) {}

  /** Opens a file for reading and writing. No child process inherits it. */
  int open(Path file) throws Refusal;

  void close(int file) throws Refusal;

  int ioctl(int file, int request, long value) throws Refusal;

  /** Passes a pointer to the start of {@code structure}, which the kernel may fill in. */
  int ioctl(int file, int request, ByteBuffer structure) throws Refusal;

  void read(int file, long offset, byte[] bytes) throws Refusal;

  void write(int file, long offset, byte[] bytes) throws Refusal;

  Mapping map(int file, long offset, int bytes) throws Refusal;

  /** Maps zeroed memory. */
  Mapping allocate(int bytes) throws Refusal;

  void unmap(Mapping mapping) throws Refusal;

  /** Makes an eventfd. */
  int newEvent() throws Refusal;

  /** Waits for an event and clears it. Returns false if the time ran out or a signal came. */
  boolean awaitEvent(int event, int milliseconds) throws Refusal;
}
