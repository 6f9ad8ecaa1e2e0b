package org.tsmill.verify;

import java.io.IOException;
import java.io.OutputStream;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;

/**
 * A device whose every byte is checked against the reference before it is passed on. The first
 * difference throws a {@link MismatchException}.
 */
public final class VerifiedDevice implements Device {
  private final Device device;

  /** Closing this closes {@code device}. */
  public VerifiedDevice(Device device) {
    this.device = device;
  }

  @Override
  public String name() {
    return device.name();
  }

  @Override
  public Capabilities capabilities() {
    return device.capabilities();
  }

  @Override
  public Engine start(Engine.Kind kind, OutputStream output) throws IOException {
    return new VerifiedEngine(device, kind, output);
  }

  @Override
  public void close() throws IOException {
    device.close();
  }
}
