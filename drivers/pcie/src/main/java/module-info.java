/** The pcie device. It exports nothing: open it with {@link org.tsmill.device.DeviceSpec}. */
@org.jspecify.annotations.NullMarked
module org.tsmill.pcie {
  requires org.tsmill;
}
