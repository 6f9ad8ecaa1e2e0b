package org.tsmill.player;

/**
 * What the user wants to see and hear.
 *
 * @param program {@link #ANY} for the first that can be played
 * @param audio a track's id, or {@link #ANY}
 * @param language of the audio; empty for any
 */
record Choice(int program, int audio, String language) {
  static final int ANY = -1;
  static final Choice DEFAULT = new Choice(ANY, ANY, "");

  Choice withProgram(int number) {
    return new Choice(number, audio, language);
  }

  Choice withAudio(int id) {
    return new Choice(program, id, "");
  }

  boolean namesAudio() {
    return audio != ANY || !language.isEmpty();
  }

  boolean names(Track track) {
    return track.id() == audio
        || (!language.isEmpty() && language.equalsIgnoreCase(track.language()));
  }
}
