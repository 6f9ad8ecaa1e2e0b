/** The exported packages are the library's API. All others are internal and may change. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The drivers and the player are built after this module
module org.tsmill {
  requires com.fasterxml.jackson.core;
  requires static transitive org.jspecify;
  requires java.xml;

  exports org.tsmill;
  exports org.tsmill.analyze;
  exports org.tsmill.codec;
  exports org.tsmill.demux;
  exports org.tsmill.device;
  exports org.tsmill.io;
  exports org.tsmill.mux;
  exports org.tsmill.numbered;
  exports org.tsmill.record;
  exports org.tsmill.remux;
  exports org.tsmill.read;
  exports org.tsmill.si;
  exports org.tsmill.statmux;
  exports org.tsmill.verify;
  exports org.tsmill.es.frame to
      org.tsmill.player;
  exports org.tsmill.es.raw to
      org.tsmill.player;
  exports org.tsmill.read.pes to
      org.tsmill.player;
  exports org.tsmill.es to
      org.tsmill.player;
  exports org.tsmill.io.live to
      org.tsmill.player;
  exports org.tsmill.timing to
      org.tsmill.player;
  exports org.tsmill.ts to
      org.tsmill.player;
  exports org.tsmill.read.psi to
      org.tsmill.player;
  exports org.tsmill.device.wire to
      org.tsmill.pcie,
      org.tsmill.player,
      org.tsmill.serial,
      org.tsmill.sim;
  exports org.tsmill.io.support to
      org.tsmill.pcie,
      org.tsmill.player,
      org.tsmill.serial,
      org.tsmill.sim;

  uses org.tsmill.device.Driver;

  provides org.tsmill.device.Driver with
      org.tsmill.reference.ReferenceDriver;
}
