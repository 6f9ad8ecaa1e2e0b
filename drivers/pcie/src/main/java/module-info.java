/** The pcie device. It exports nothing: open it with {@link org.tsmill.device.DeviceSpec}. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("requires-automatic") // JNA's jar names its module only in its manifest
module org.tsmill.pcie {
  requires com.sun.jna;
  requires org.tsmill;

  provides org.tsmill.device.Driver with
      org.tsmill.pcie.PcieDriver;
}
