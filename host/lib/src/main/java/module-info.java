/** The exported packages are the library's API. All others are internal and may change. */
@org.jspecify.annotations.NullMarked
module org.tsmill {
  requires static transitive org.jspecify;

  exports org.tsmill;
  exports org.tsmill.device;

  uses org.tsmill.device.Driver;
}
