package org.tsmill.es.frame;

/** Why bytes belong to no access unit. */
public enum Skip {
  TAG("a metadata tag"),
  JUNK("junk or a cut frame"),
  NO_HEADER("not decodable without an earlier header");

  private final String description;

  Skip(String description) {
    this.description = description;
  }

  @Override
  public String toString() {
    return description;
  }
}
