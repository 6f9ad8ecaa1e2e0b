/** The command line. It uses only what the other modules export to all, and exports nothing. */
@org.jspecify.annotations.NullMarked
module org.tsmill.cli {
  requires jdk.unsupported; // For signals.
  requires me.tongfei.progressbar;
  requires org.apache.commons.cli;
  requires org.tsmill;
  requires org.tsmill.player;
  requires org.tsmill.sim;

  uses org.tsmill.device.Driver;
}
