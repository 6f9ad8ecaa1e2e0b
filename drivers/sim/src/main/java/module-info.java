/**
 * The sim device. Open it with {@link org.tsmill.device.DeviceSpec}; only the virtual boards are
 * exported.
 */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("requires-automatic") // JNA's jar names its module only in its manifest
module org.tsmill.sim {
  requires com.sun.jna;
  requires org.tsmill;

  exports org.tsmill.sim.board;

  provides org.tsmill.device.Driver with
      org.tsmill.sim.SimDriver;
}
