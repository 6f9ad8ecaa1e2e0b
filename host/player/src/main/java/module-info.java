/** The player. Its entry class is {@link org.tsmill.player.Player}. */
@org.jspecify.annotations.NullMarked
module org.tsmill.player {
  requires java.desktop;
  requires org.bytedeco.ffmpeg;
  requires transitive org.tsmill;

  exports org.tsmill.player;
}
