package org.tsmill.cli.shell;

/** How a command ended. */
public enum ExitStatus {
  DONE(0),
  FAULTS_FOUND(1),
  BAD_INPUT(2),
  FAILURE(3);

  private final int code;

  ExitStatus(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }
}
