/** The serial device. It exports nothing: open it with {@link org.tsmill.device.DeviceSpec}. */
@org.jspecify.annotations.NullMarked
module org.tsmill.serial {
  requires jssc;
  requires org.tsmill;

  provides org.tsmill.device.Driver with
      org.tsmill.serial.SerialDriver;
}
