package org.tsmill.cli;

/** How a command ended. */
enum ExitStatus {
  DONE(0),
  FAULTS_FOUND(1),
  BAD_INPUT(2),
  FAILURE(3);

  private final int code;

  ExitStatus(int code) {
    this.code = code;
  }

  int code() {
    return code;
  }
}
