package org.tsmill.verify.cases;

import org.tsmill.device.wire.Contract;
import org.tsmill.device.wire.Words;

/** One step of a case. Its bytes never change. */
@SuppressWarnings("ArrayRecordComponent") // Steps are compared by their saved text
public record Step(Type type, byte[] bytes) {
  public enum Type {
    /** One whole command. */
    SEND,
    /**
     * Bytes of a transport stream. {@link CaseBuilder} wraps them in commands, so no case has any.
     */
    STREAM,
    /** Waits for all output, and compares the counters. */
    DRAIN,
    /** A reset. Its bytes are the start of the command that it cuts off. */
    RESET_PIN,
    RESET_REGISTER
  }

  public static final Step DRAIN = new Step(Type.DRAIN, new byte[0]);

  static Step send(byte[] command) {
    return new Step(Type.SEND, command);
  }

  public static Step reset(boolean byRegister, byte[] cutOff) {
    return new Step(byRegister ? Type.RESET_REGISTER : Type.RESET_PIN, cutOff);
  }

  public boolean isReset() {
    return type == Type.RESET_PIN || type == Type.RESET_REGISTER;
  }

  boolean sends(int opcode) {
    return type == Type.SEND && Contract.CODE.get(word(0)) == opcode;
  }

  long word(int index) {
    return Words.get(bytes, index * Words.BYTES);
  }

  Step with(byte[] otherBytes) {
    return new Step(type, otherBytes);
  }
}
